"""Small inputs that each show one fault. All their numbers are synthetic."""

from pathlib import Path

CASES = Path(__file__).parent
FAULTS = CASES / "faults"
ITALY = CASES / "italy.csv"
