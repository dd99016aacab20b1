"""The recognise, load and check stages."""
