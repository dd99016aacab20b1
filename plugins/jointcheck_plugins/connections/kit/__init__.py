"""What every connection type builds its components from."""
