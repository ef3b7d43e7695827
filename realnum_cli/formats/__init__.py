"""Bytes to graphs, and graphs and results back to text."""
