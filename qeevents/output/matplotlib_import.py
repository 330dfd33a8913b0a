"""Import this before matplotlib, whose own import fails if MPLBACKEND names an absent package.

Jupyter sets that variable for every program that it starts. Our figures need no backend.
"""

import os
import sys
from contextlib import suppress

if "matplotlib" not in sys.modules and (_backend := os.environ.pop("MPLBACKEND", None)) is not None:
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = _backend
    with suppress(ValueError):  # the calling program still gets its backend, if that exists
        matplotlib.rcParams["backend"] = _backend
