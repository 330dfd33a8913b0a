"""Free web sources, one module a provider. Their replies go through the readers."""
