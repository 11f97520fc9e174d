"""Users' tables, to the typed table in `_table` and back.

A file goes through `_formats`, `_parsing` and `_schema`, and returns through `_writing`. Labelled
arrays go through `_cubes`, and positions through `_sites`.
"""
