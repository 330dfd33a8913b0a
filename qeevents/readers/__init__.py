"""A file becomes a grid of cells, a layout finds columns in it, a ticker names each series."""
