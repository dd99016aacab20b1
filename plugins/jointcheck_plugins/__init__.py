"""The built-in exporters, connection types, force sources and reporters."""
