"""Everything that knows IFC: opening a file, reading its elements, and writing results into it."""
