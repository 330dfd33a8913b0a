"""`check`: faults in the stored quotes, and the splits that the quotes allow."""
