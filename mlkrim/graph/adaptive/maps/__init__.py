"""Maps with clouds, whose large scales are found first."""
