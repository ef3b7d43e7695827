"""Counts in any dimension: ranks, reductions, and the two bounds. `count.py` is the front door."""
