"""Places the vertices in ball arithmetic, and gathers the evidence for a proof."""
