"""One file a format. Each reads a `Sheet` of cells, and writes it back with edits."""
