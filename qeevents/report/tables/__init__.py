"""Results laid out as tables, one module a subject."""
