"""The tuning sweeper: searching each method's settings with the same budget."""
