"""From what a source says beside its graph to the problem that `realise` solves."""
