"""A square system of bars to its proved solutions. It knows no graph and no count."""
