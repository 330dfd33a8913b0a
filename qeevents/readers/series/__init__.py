"""Named columns become series: dated, in the store's units, and with their shifts and rolls."""
