"""Policy models that stand beside the event study. None imports another."""
