"""The connect stage: what joins what, from geometry."""
