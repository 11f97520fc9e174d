"""From a sheet of cells, or of typed columns, to the typed table."""
