"""`persistence`: how long an effect lasts."""
