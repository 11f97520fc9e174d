"""Users' tables, to a `Record` and back. Each part uses only those before it:

settings, record, formats, schema, opening, writing, sites, source, cubes, new_sites.
"""
