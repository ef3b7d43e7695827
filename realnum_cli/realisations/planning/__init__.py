"""The order in which to place the vertices."""
