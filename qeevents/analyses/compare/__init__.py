"""`compare`: our estimates beside those that Neves (2025) publishes."""
