"""Making stored runs again, to learn whether today's code still gives their results."""
