"""The event study: pure functions of frames and arrays."""
