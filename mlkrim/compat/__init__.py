"""What exists only because a release offered it. Nothing else may import from here."""
