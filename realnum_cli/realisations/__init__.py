"""A user's lengths to positions, or a matrix to its completions."""
