"""The public functions for quotes, stores and events. Each analysis has its own in its folder."""
