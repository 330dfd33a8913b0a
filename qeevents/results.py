"""What a computation hands to those who show it."""

from dataclasses import dataclass

import pandas as pd

SYNTHETIC_NOTICE = "Synthetic sample data: these figures describe no real market."


@dataclass(frozen=True)
class Result:
    """A tidy table, with the notes that hold for all of it."""

    table: pd.DataFrame
    notes: tuple[str, ...] = ()
    synthetic: bool = False

    @property
    def remarks(self) -> list[str]:
        """The notes, led by the notice on synthetic data where that applies."""
        return [SYNTHETIC_NOTICE] * self.synthetic + list(self.notes)

    def to_frame(self) -> pd.DataFrame:
        """Return the table for a caller in Python, with the rest in its `attrs`."""
        frame = self.table.copy()
        frame.attrs = {"notes": self.remarks, "synthetic": self.synthetic}
        return frame
