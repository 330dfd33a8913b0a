"""What all analyses share: quotes, events and settings become fitted panels."""
