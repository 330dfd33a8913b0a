"""Timing for the benchmarks. Targets are ratios of things measured in the same run."""

import compileall
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import qeevents

QEEVENTS = [sys.executable, "-m", "qeevents"]
_CHECKOUT = Path(__file__).parents[1]


def python(code: str) -> list[str]:
    return [sys.executable, "-c", code]


def cache_bytecode() -> None:
    """Without bytecode, which some shells forbid writing, imports take several times longer."""
    compileall.compile_dir(Path(qeevents.__file__).parent, quiet=1)


def run(command: list[str], folder: Path | str | None = None) -> int:
    """Run a command to its end, and return its peak memory in bytes."""
    environment = dict(os.environ)
    for name in ("PYTHONDONTWRITEBYTECODE", "QEEVENTS_STORE"):
        environment.pop(name, None)
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, cwd=folder, env=environment, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def fastest(*jobs: Callable[[], object], rounds: int = 5) -> list[float]:
    """Return each job's best wall time. The jobs take turns, so a busy spell hits them alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for position, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[position] = min(best[position], time.perf_counter() - start)
    return best


def verdict(
    what: str, value: float, *, most: float | None = None, least: float | None = None
) -> bool:
    """Print a figure beside its target, and return whether the target is met."""
    met = (most is None or value <= most) and (least is None or value >= least)
    target = f"at most {most:g}" if most else f"at least {least:g}" if least else ""
    print(f"{what:<72}{value:9.2f}  {target}{'' if met else '  MISSED'}".rstrip(), flush=True)
    return met


def synthetic_csv(folder: Path, shape: str, series: int) -> str:
    """Write a `wide` or `long` file of synthetic quotes, and return its path."""
    path = str(folder / f"synthetic_{shape}_{series}.csv")
    run([sys.executable, "-m", "scripts.synthetic_market", path, shape, str(series)], _CHECKOUT)
    return path
