"""One module for each provider: which addresses to ask, and how to read the replies."""
