"""The schema as a YAML file: writing what was inferred, and reading what the user made of it."""
