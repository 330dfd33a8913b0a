"""`explain`: every step of one event's estimate."""
