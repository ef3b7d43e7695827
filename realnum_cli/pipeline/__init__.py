"""Runs a command over its input: on all cores, in order, with errors and progress."""
