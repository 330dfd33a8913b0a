"""The `qeevents` command, which is also `python -m qeevents`."""

import atexit
import gc
import sys

_COLLECT_AFTER_OBJECTS = 500_000


def main() -> None:
    # A short run would spend a fifth of its time looking for garbage among imported modules.
    gc.set_threshold(_COLLECT_AFTER_OBJECTS)
    atexit.register(gc.freeze)
    try:
        from qeevents.cli import app
    except KeyboardInterrupt:  # the command handles it only once it has been imported
        sys.exit(130)
    app.main()


if __name__ == "__main__":
    main()
