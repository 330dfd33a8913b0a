"""The public functions: they read what the caller names and hand it to the layers below."""
