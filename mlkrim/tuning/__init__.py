"""Choosing a method's settings with a few fits, on data that are hidden from it."""
