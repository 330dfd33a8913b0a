"""A program written against a release keeps working. Each JSON file here records one release."""

import json
from pathlib import Path

import pytest

import qeevents
from scripts import record_interface as today

RELEASES = {
    path.stem: json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*.json"))
}
each_release = pytest.mark.parametrize("release", RELEASES.values(), ids=list(RELEASES))


@each_release
def test_every_command_and_flag_is_given_as_it_was(release):
    now = today.commands()
    for command, flags in release["commands"].items():
        for flag, manner in flags.items():
            was, has = set(manner.split()), set(now[command][flag].split())
            assert was - {"required"} <= has <= was | {"repeats"}, (command, flag)
        added = {flag: manner for flag, manner in now[command].items() if flag not in flags}
        assert "required" not in " ".join(added.values()), command


@each_release
def test_every_function_takes_its_arguments(release):
    assert set(release["names"]) <= set(qeevents.__all__)
    now = today.functions()
    for name, was in release["functions"].items():
        has = now[name]
        assert has["positional"][: len(was["positional"])] == was["positional"], name
        assert set(was["keywords"]) <= {*has["keywords"], *has["positional"]}, name
        assert set(has["required"]) <= set(was["required"]), name


@each_release
def test_results_keep_their_attributes(release):
    now = today.attributes()
    for name, was in release["attributes"].items():
        assert set(was) <= set(now[name]), name


@each_release
def test_every_kind_of_note_keeps_its_name(release):
    assert set(release.get("note_kinds", ())) <= set(today.note_kinds())


def test_no_two_kinds_of_note_share_a_name():
    names = today.note_kinds()
    assert len(set(names)) == len(names) > 100


@pytest.mark.parametrize(
    ("call", "heading"),
    list(dict.fromkeys(pair for each in RELEASES.values() for pair in each["columns"].items())),
    ids=lambda text: text[:50],
)
def test_columns_are_only_added_at_the_end(call, heading):
    was = heading.split(",")
    assert len(was) > 1
    assert today.columns(call).split(",")[: len(was)] == was
