"""The report's explorer. Python computes and formats its data, and its script only shows them."""
