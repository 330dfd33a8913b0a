"""The first stage of a load: the bytes of a file become grids of text."""
