"""Real least squares, for lengths with errors."""
