"""Statics and geometry that no design code owns. Floats, in N and mm."""
