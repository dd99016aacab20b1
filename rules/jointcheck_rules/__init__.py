"""Limit states, a package for each design code."""
