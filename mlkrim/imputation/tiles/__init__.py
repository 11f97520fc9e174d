"""Maps that are larger than memory: one model, overlapping tiles, and Dask to join them."""
