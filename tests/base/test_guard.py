"""No output replaces a store or an input, and edits are kept. Commands are discovered."""

import ast
import os
import shutil
import socket
from pathlib import Path

import pandas as pd
import pytest
import typer.main
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, UsageError
from qeevents.base.bundled import bundled
from qeevents.base.files import write_whole
from qeevents.base.guard import record_read, tracking_files
from qeevents.cli.app import build_app
from qeevents.cli.declare import OUTPUT_FLAGS
from tests.readers.helpers import write
from tests.snapshots import snapshot

GOOD = "date,yield.PT.5y\n2021-03-15,1.25\n2021-03-16,1.27\n2021-03-17,1.30\n"
EVENTS = "date,group\n2020-06-04,QE\n"
STORE = Path("store/quotes.parquet")

ARGUMENTS = {"DATE": "2020-06-04", "SERIES...": "yield.PT.5y", "FILE|published": "published"}
"""What to give for a required argument, by its metavar. Any other is a file."""
COMPANIONS = {
    "shadow paths --holdings": ["--gdp", "10000"],
    "decompose --events": ["--plot", "other.png"],
}
"""Options without which an input would not be read."""


def leaves(group, prefix=()):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from leaves(command, (*prefix, name))
        else:
            yield " ".join((*prefix, name)), command


COMMANDS = dict(leaves(typer.main.get_command(build_app([]))))


def names_a_file(parameter):
    marks = parameter.metavar or ""
    return "FILE" in marks or "PATH" in marks


OUTPUTS = [
    (name, each.opts[0])
    for name, command in COMMANDS.items()
    for each in command.params
    if each.opts[0] in OUTPUT_FLAGS
]
PAIRS = [
    (name, flag, each.opts[0])
    for name, flag in OUTPUTS
    for each in COMMANDS[name].params
    if names_a_file(each) and each.opts[0] not in OUTPUT_FLAGS and flag != "--write-scenario"
]


def line(name, flag, output, source=None, file=None):
    words = [*name.split(), *COMPANIONS.get(f"{name} {source}", ())]
    for each in COMMANDS[name].params:
        if each.opts[0] == source:
            words += [source, file] if source.startswith("-") else [file]
        elif each.required:
            value = ARGUMENTS.get(each.metavar, "good.csv")
            words += [each.opts[0], value] if each.opts[0].startswith("-") else [value]
    return [*words, flag, output]


def ending(name, flag):
    endings = {"--out": ".csv", "--plot": ".png", "--save": ".json", "--write-scenario": ".yaml"}
    return ".html" if name == "report" else endings[flag]


def disguises(path, suffix):
    """Yield other names for a file."""
    Path(f"soft{suffix}").symlink_to(path)
    Path(f"hard{suffix}").hardlink_to(path)
    Path("here").symlink_to(".")
    yield from (f"soft{suffix}", f"hard{suffix}", f"here/absent/../soft{suffix}")
    if path.suffix == suffix:
        yield from (path, path.absolute())


@pytest.fixture(autouse=True)
def _offline(monkeypatch):
    for name in ("getaddrinfo", "create_connection"):
        monkeypatch.setattr(socket, name, lambda *_, **__: pytest.fail("went to the network"))


@pytest.fixture
def stored():
    qeevents.load(write(GOOD, "good.csv"))


def refused(run, *words, saying, status=2):
    before = snapshot()
    assert saying in run("", *words, status=status).err
    assert snapshot() == before


def test_discovery_finds_the_inputs_and_outputs_that_we_know():
    known = [("load", "--out", "paths"), ("limits", "--plot", "--bonds")]
    known += [("shadow filter", "--save", "source"), ("report", "--out", "--shadow-fit")]
    assert set(known) <= set(PAIRS)


@pytest.mark.parametrize(("name", "flag", "source"), PAIRS)
def test_no_output_replaces_an_input(run, name, flag, source):
    file = Path(write(EVENTS, "mine.yaml" if "scenario" in source else "mine.csv"))
    for alias in disguises(file, ending(name, flag)):
        refused(run, *line(name, flag, alias, source, file), saying="is an input")


@pytest.mark.usefixtures("stored")
@pytest.mark.parametrize(("name", "flag"), OUTPUTS)
def test_no_output_replaces_any_store_and_a_bad_one_changes_nothing(run, name, flag):
    other = Path(shutil.copytree("store", "unrelated"), STORE.name)
    suffix = ending(name, flag)
    for alias in (STORE, *disguises(other, suffix)):
        refused(run, *line(name, flag, alias), saying="part of a store")
    refused(run, *line(name, flag, f"good.csv/out{suffix}"), saying="Cannot write", status=1)


@pytest.mark.usefixtures("stored")
@pytest.mark.parametrize(
    ("command", "saying"),
    [
        ("load exports --out exports/a.csv", "is an input"),
        ("load exports --format csv --out exports/sources.yaml", "is an input"),
        ("load exports/a.csv --format csv --out exports/sources.yaml", "is an input"),
        ("abnormal --format csv --out events.yaml", "is an input"),
        ("events events.yaml --out events.yaml", "is an input"),
        ("series --out good.csv", "loaded from"),
        ("remove yield.PT.5y --out good.csv", "loaded from"),
        ("load exports --out good.csv", "loaded from"),
        ("series --format csv --out store/.lock", "part of a store"),
        ("series --format csv --out store/.history/a", "part of a store"),
        ("load good.csv --store store --out a.txt/../store/quotes.parquet", "part of a store"),
        ("decompose --format csv --out a.png --plot ./a.png", "Two outputs"),
        ("decompose --out a.csv --plot a.csv/b.png", "both an output and the folder"),
        ("shadow filter published --save a.json --out a.json", "Two outputs"),
        ("load good.csv --store new --out new/quotes.parquet", "Two outputs"),
    ],
)
def test_files_that_are_reached_indirectly_are_safe_too(run, command, saying):
    write(GOOD.replace("PT", "IT"), "exports/a.csv")
    write("files: {}", "exports/sources.yaml")
    write("events: [{date: 2020-06-04}]", "events.yaml")
    refused(run, *command.split(), saying=saying)


def test_a_file_named_inside_a_scenario_is_safe(run):
    run("limits --write-scenario study/mine.yaml")
    scenario = Path("study/mine.yaml")
    scenario.write_text(scenario.read_text() + "\nbond_file: bonds.csv\n")
    write("mine", "study/bonds.csv")
    refused(run, "limits", scenario, "--out", "study/bonds.csv", saying="is an input")


def test_the_sample_is_an_input():
    Path("link.csv").symlink_to(bundled("sample_data") / "synthetic_ois.csv")
    with tracking_files() as log:
        qeevents.list_series()
    assert Path("link.csv").resolve() in log.inputs.files


@pytest.mark.usefixtures("stored")
def test_a_damaged_store_is_still_a_store(run):
    STORE.write_bytes(STORE.read_bytes()[:-30])
    refused(run, "events", "--out", STORE, saying="part of a store")


@pytest.mark.usefixtures("stored")
def test_a_script_may_rewrite_its_own_outputs(run):
    for command in ("series", "decompose", "series"):
        for name in ("quotes.parquet", "a.csv", "a.json"):
            run(command, "--out", name)
    for _ in range(2):
        run("events PEPP --out pepp.yaml")
    assert not list(Path().glob("*.bak"))
    assert pd.read_parquet("quotes.parquet")["count"].tolist() == [3]


@pytest.mark.parametrize("name", ["events.yaml", "events.csv"])
def test_an_edited_events_file_is_kept_beside_the_new_one(run, name):
    run("events PEPP --out", name)
    fresh = Path(name).read_text()
    for number, edit in ((1, "one"), (2, "two"), (1, "one")):
        write(fresh.replace("PEPP", edit), name)
        assert f"kept as {name}.{number}.bak" in run("events PEPP --out", name).err
        assert Path(f"{name}.{number}.bak").read_text() == fresh.replace("PEPP", edit)
        assert Path(name).read_text() == fresh


STEPS = st.lists(st.sampled_from([".", "sub/..", "link", "absent/..", "sub/up"]), max_size=4)


@given(STEPS, STEPS, st.sampled_from(["a.csv", "soft", "hard"]), st.sampled_from(["a.csv", "soft"]))
def test_any_two_names_of_one_file_are_known_for_one(to_write, to_read, written, read):
    if not Path("a.csv").exists():
        write("mine", "a.csv")
        Path("sub").mkdir()
        for link, target in (("soft", "a.csv"), ("link", "."), ("sub/up", "..")):
            Path(link).symlink_to(target)
        Path("hard").hardlink_to("a.csv")
    with tracking_files():
        record_read(Path(*(step for step in to_read if step != "absent/.."), read))
        with pytest.raises(UsageError, match="is an input"):
            write_whole(Path(*to_write, written), b"lost")
    assert Path("a.csv").read_text() == Path("hard").read_text() == "mine"


def test_a_python_call_never_writes_over_a_file_that_it_reads(sample):
    Path("a.html").symlink_to(write(EVENTS, "mine.csv"))
    before = snapshot()
    with pytest.raises(UsageError, match="is an input"):
        qeevents.write_report("a.html", sample, "mine.csv", split="none")
    assert snapshot() == before


def test_a_saved_fit_is_kept_beside_a_new_one():
    old = Path(shutil.copy(bundled("shadow/published.json"), "fit.json")).read_bytes()
    with pytest.warns(qeevents.BackupWarning, match="kept as fit.json.1.bak") as warned:
        qeevents.read_shadow_fit("fit.json").filter().save("fit.json")
    assert Path("fit.json.1.bak").read_bytes() == old
    assert warned[0].filename == __file__


@pytest.mark.usefixtures("stored")
def test_an_output_that_fails_late_owns_up_to_the_change(run, monkeypatch):
    def replace(source, target):
        if Path(target).name == "a.txt":
            raise OSError(28, "No space left on device")
        os.rename(source, target)  # noqa: PTH104

    monkeypatch.setattr(Path, "replace", replace)
    assert f"{STORE} had already been written" in run("remove * --out a.txt", status=1).err
    with pytest.raises(DataError, match="No space"):
        write_whole(Path("a.txt"), b"")


def test_no_module_writes_a_file_past_the_guard():
    package = Path(qeevents.__file__).parent
    writers = set()
    for module in package.rglob("*.py"):
        for call in ast.walk(ast.parse(module.read_bytes())):
            if isinstance(call, ast.Call):
                name = getattr(call.func, "attr", getattr(call.func, "id", ""))
                given = [*call.args, *(each.value for each in call.keywords)]
                modes = {each.value for each in given if isinstance(each, ast.Constant)}
                opens = name == "open" and modes & {"w", "wb", "x", "xb", "a", "ab"}
                if opens or name in ("write_text", "write_bytes", "copyfile", "replacing_store"):
                    writers.add(module.relative_to(package).as_posix())
    assert writers == {
        "base/files.py",
        "quotes/store.py",
        "quotes/store_history.py",
        "batch/running.py",
    }
