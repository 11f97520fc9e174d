"""The correction to the kriging, learned on readings that are hidden on purpose."""
