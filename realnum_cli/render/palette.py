"""The pictures' colours: Paul Tol's muted scheme, which colour-blind readers can tell apart."""

COLOURS = ("#CC6677", "#44AA99", "#332288", "#DDCC77", "#88CCEE", "#882255", "#117733", "#999933")
GREY = "#8A8A8A"
INK = "#222222"
