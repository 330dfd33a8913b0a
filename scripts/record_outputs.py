"""Record what many commands print, to show that a change of the code changes no result.

    python scripts/record_outputs.py before    # then make the change
    python scripts/record_outputs.py after
    diff -r before after

Real quotes are used too if QEEVENTS_MARKET_DATA names their folder. Do not commit those records.
"""

import os
import re
import shlex
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

from qeevents.cli.app import command_names, main

STUDIES = """
abnormal
abnormal --maturity 5y --country all --adjust holm
abnormal --maturity 5y --events announcements --by programme --notes all
abnormal --maturity 5y --events fed --window 0:0 --model none
abnormal --maturity 5y --events meetings --stars placebo --exclude-events
abnormal --maturity 5y --market ois.ESTR --table channels
abnormal --maturity 5y --split relative --country IT
abnormal --series ois.ESTR.5y --events boe
decompose --maturity 5y
explain 2020-06-04 --maturity 5y
sensitivity --maturity 5y
persistence --maturity 5y --country all
persistence --maturity 10y --events announcements --after 40
pool --maturity 5y --country all
pool --maturity 5y --country all --across countries
compare --maturity 5y
check
check --full
series
"""
OTHERS = """
events
events fed
events all-meetings --from 2008 --to 2010
events gagnon-2011
regress --maturity 5y
limits
limits later-rules --table run-off
shadow fit --method wu-xia --bound -0.1 --maturity 3m,1y,3y
shadow paths
exit
"""
FORMATS = ("table", "csv", "json", "latex", "markdown")


def record(folder: Path, name: str, line: str) -> None:
    out, err = StringIO(), StringIO()
    with redirect_stdout(out), redirect_stderr(err), suppress(SystemExit):
        main(shlex.split(line))
    file = folder / re.sub(r"[^\w.:-]+", "_", name)
    file.write_text(f"{out.getvalue()}\n--- standard error\n{err.getvalue()}", "utf-8")


def record_formats(folder: Path, prefix: str, lines: str, more: str = "") -> None:
    for line in lines.strip().splitlines():
        for name in FORMATS:
            record(folder, f"{prefix} {line}.{name}", f"{line} {more} --format {name}")


def record_all(folder: Path, market: Path | None) -> None:
    record_formats(folder, "sample", STUDIES + OTHERS.lstrip())
    record(folder, "report", f"report --maturity 5y --out {folder / 'report.html'}")
    for command in [[], *([name] for name in command_names())]:
        record(folder, f"help {' '.join(command)}", " ".join([*command, "--help"]))
    if market is None:
        return
    record(folder, "load", f"load {market / 'study'} --store real")
    record_formats(folder, "real", STUDIES, "--store real")
    for file in sorted(path for path in market.rglob("*.*") if path.parent != market):
        name = f"load {file.relative_to(market)}"
        record(folder, name, f"load {shlex.quote(str(file))} --dry-run --format csv")


if __name__ == "__main__":
    records, real = Path(sys.argv[1]).absolute(), os.environ.get("QEEVENTS_MARKET_DATA")
    records.mkdir(parents=True, exist_ok=True)
    market = Path(real).absolute() if real else None
    with TemporaryDirectory() as empty, chdir(empty):
        record_all(records, market)
