"""`sensitivity`: how far an estimate depends on the settings."""
