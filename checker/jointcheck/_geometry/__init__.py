"""Solids and the questions asked of them, on floats in mm."""
