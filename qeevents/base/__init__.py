"""What every layer needs: errors, notes, results, checks of arguments, and safe writing."""
