"""The docs are run: `sh` and `python` blocks, in order, with a copy of docs/ at hand.

A `yaml` or `csv` block that starts with `# NAME` is written to that file first.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main

import qeevents
from qeevents.cli.app import build_app
from tests.tools import CHECKOUT, program

PAGES = [
    CHECKOUT / "README.md",
    CHECKOUT / "CONTRIBUTING.md",
    *sorted((CHECKOUT / "docs").glob("*.md")),
]
RUN_BY_CI = ("make study", "make test")  # in a checkout, where they build an environment


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)


def shell(line, run):
    name, *arguments = shlex.split(line, comments=True)
    if name == "qeevents":
        run("", *arguments)
    elif name == "cd":
        os.chdir(*arguments)
    elif " ".join([name, *arguments]) not in RUN_BY_CI:
        subprocess.run([program(name), *arguments], check=True, capture_output=True)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if {"sh", "python"} & {kind for kind, _ in blocks(page)}],
    ids=lambda page: page.name,
)
def test_the_examples_work(page, run):
    shutil.copytree(CHECKOUT / "docs", "docs")
    names = {}
    for kind, text in blocks(page):
        if kind in ("yaml", "csv") and (named := re.match(r"# (\S+\.\w+)\n", text)):
            Path(named[1]).write_text(text[named.end() :], encoding="utf-8")
        elif kind == "python":
            exec(text, names)
        elif kind == "sh":
            for line in filter(None, text.replace("\\\n", " ").splitlines()):
                shell(line, run)


def test_the_readme_shows_todays_table(run):
    shown = next(
        text for kind, text in blocks(PAGES[0]) if kind == "text" and "PEPP launch" in text
    )
    assert shown in run("abnormal --maturity 5y").out


def commands(group, prefix="qeevents"):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


def test_the_docs_cover_every_command_option_and_public_name():
    docs = " ".join(map(text_of, PAGES))
    wanted = set(qeevents.__all__)
    for name, command in commands(typer.main.get_command(build_app([]))):
        wanted |= {
            name,
            *(flag for each in command.params for flag in each.opts if flag[:2] == "--"),
        }
    assert {
        name
        for name in wanted
        if not re.search(rf"{name.replace('--', '--(no-)?')}(?![\w-])", docs)
    } == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_files_that_the_guide_for_contributors_names_exist():
    files = [
        path.as_posix()
        for top in ("qeevents", "scripts", "tests")
        for path in (CHECKOUT / top).rglob("*.py")
    ]
    named = re.findall(r"`([a-z_/]+\.py)`", text_of(CHECKOUT / "CONTRIBUTING.md"))
    assert len(named) > 15
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []


def test_the_guides_new_analysis_needs_only_a_folder_a_line_and_a_command():
    for folder in ("qeevents", "sample_data"):
        shutil.copytree(CHECKOUT / folder, folder)
    for text in (text for kind, text in blocks(CHECKOUT / "CONTRIBUTING.md") if kind == "py"):
        name, _, code = text.removeprefix("# ").partition("\n")
        file = Path(name)
        file.parent.mkdir(exist_ok=True)
        if file.exists():
            code = text_of(file).replace("ANALYSES = {\n", "ANALYSES = {\n" + code)
        file.write_text(code, encoding="utf-8")
    Path("study.yaml").write_text("{data: sample_data, maturities: 5y, make: largest}")
    table = qeevents.abnormal(maturity="5y").dropna(subset="date")
    expected = max(table[table["channel"] == "yield"]["raw_bp"], key=abs)
    for words in (["largest", "--maturity", "5y"], ["run"]):
        done = subprocess.run(
            [sys.executable, "-m", "qeevents", *words], capture_output=True, text=True
        )
        assert f"{expected:.1f}" in done.stdout, done.stderr
