"""From predicted scores to means, bounds and draws in the readings' units."""
