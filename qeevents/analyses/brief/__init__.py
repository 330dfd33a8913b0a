"""`brief`: what one announcement did, and how unusual that was."""
