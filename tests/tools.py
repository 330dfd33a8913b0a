"""Programs that some tests need. CI installs them, and there a missing one is a failure."""

import os
import shutil
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[1]


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        (pytest.fail if os.environ.get("QEEVENTS_REQUIRE_TOOLS") else pytest.skip)(
            f"needs {names[0]}"
        )
    return found
