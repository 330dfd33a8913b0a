"""`abnormal`: each channel's change at every event, beyond what a normal day would bring."""
