"""Data sets, sampling, scoring, tracking and the entry points."""
