"""Run the benchmarks named, or all of them: `python -m benchmarks [NAME]...`.

Each is a module here whose function `measure` yields a verdict for each target.
"""

import sys
from importlib import import_module
from pathlib import Path

from benchmarks.measure import cache_bytecode

cache_bytecode()
available = [path.stem for path in sorted(Path(__file__).parent.glob("[a-z]*.py"))]
verdicts = []
for name in sys.argv[1:] or [name for name in available if name != "measure"]:
    print(f"\n{name}", flush=True)
    verdicts += import_module(f"benchmarks.{name}").measure()
sys.exit(not all(verdicts))
