"""From filled values back to the table that they came from."""
