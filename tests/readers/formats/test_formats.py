"""Parquet, Stata, zip and the like; code pages; and the names of files."""

import gzip
import os
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import openpyxl
import pandas as pd
import pytest

import qeevents
from qeevents import DataError
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import decode
from tests.readers.helpers import notes_in, quotes_in, write, write_workbook

DAY = "2021-05-26"
CSV = f"date,Italy 10Y\n{DAY},1.088\n"
RIGHT = {"yield.IT.10y": {DAY: 1.088}}
FRAME = pd.DataFrame({"it10y": np.float32(1.088)}, pd.DatetimeIndex([DAY], name="date"))


def write_zip(members, name="quotes.zip"):
    with ZipFile(name, "w", ZIP_DEFLATED) as archive:
        for member, text in members.items():
            archive.writestr(member, text)
    return name


@pytest.mark.parametrize(
    "save",
    [
        FRAME.to_parquet,
        FRAME.reset_index().to_feather,
        lambda file: FRAME.to_stata(file, version=114, convert_dates={"date": "td"}),
        lambda file: FRAME.to_stata(file, version=118, variable_labels={"it10y": "From Rome"}),
        lambda file: Path(file).write_bytes(gzip.compress(CSV.encode())),
        lambda file: write_zip({"a/b.csv": CSV, "README.txt": "Hi", "__MACOSX/b.csv": "\0"}, file),
    ],
)
def test_a_format_is_known_by_its_content_and_its_damage_is_named(save):
    save("quotes.bin")
    assert quotes_in("quotes.bin") == RIGHT
    content = Path("quotes.bin").read_bytes()
    Path("quotes.bin").write_bytes(content[: len(content) // 2])
    with pytest.raises(DataError, match="damaged"):
        quotes_in("quotes.bin")


def test_the_files_in_a_zip_lend_their_names_and_can_be_chosen():
    text = f"date,Close\n{DAY},1.088\n"
    file = write_zip({"italy_10y.csv": text, "spreads/spain_10y.csv": text, "de_2y.csv": text})
    assert list(quotes_in(file)) == ["yield.DE.2y", "yield.IT.10y"]
    assert quotes_in(file, sheet="italy_10y.csv") == RIGHT


@pytest.mark.parametrize("zipped", [True, False])
def test_packed_files_have_a_limit(monkeypatch, zipped):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MEBIBYTE)
    Path("big").write_bytes(gzip.compress(b" " * 2**21))
    with pytest.raises(DataError, match="limit of 1 MiB"):
        quotes_in(write_zip({"a.csv": " " * 2**21}) if zipped else "big")


def test_a_store_loads_with_its_rolls_and_stays_synthetic():
    qeevents.load(qeevents.stored_quotes(series="yield.PT.5y"), "a", rolls="2020-03-18")
    qeevents.load("a/quotes.parquet", "b")
    copy = qeevents.stored_quotes("b")
    assert copy.equals(qeevents.stored_quotes("a"))
    assert (copy.attrs["synthetic"], copy.attrs["rolls"]) == (True, {"yield.PT.5y": ["2020-03-18"]})


def test_a_folders_other_formats_neither_stop_nor_change_its_load():
    write(CSV, "in/a.csv")
    (FRAME * 2).to_parquet("in/old.parquet")
    write_zip({"thesis.tex": "x"}, "in/thesis.zip")
    qeevents.load(pd.DataFrame({"date": [DAY], "DGS2": [1]}), "in/store")
    assert quotes_in("in") == RIGHT
    assert {"optional_file_skipped", "inferred_series_left_out"} <= notes_in("in").keys()


@pytest.mark.parametrize(
    ("content", "what"),
    [
        (gzip.compress(b"X\n\0\0\0\3\0\4"), "an R data file"),
        (b"MATLAB 5.0 MAT-file\0", "a MATLAB file"),
        (b"\x80\x04\x95\0", "a Python pickle"),
        (b"\1\2\0\3\4\5", "neither text nor a workbook"),
    ],
)
def test_a_format_that_we_do_not_read_is_named(content, what):
    Path("quotes.csv").write_bytes(content)
    with pytest.raises(DataError, match=what):
        quotes_in("quotes.csv")


def test_a_sheet_that_is_a_chart_is_passed_over():
    book = openpyxl.load_workbook(write_workbook({"a": [["date", "IT10Y"], [DAY, 1.088]]}))
    book.create_chartsheet("Chart", 0).add_chart(openpyxl.chart.LineChart())
    book.save("quotes.xlsx")
    assert quotes_in("quotes.xlsx", sheet=1) == RIGHT


def test_day_numbers_that_the_weekdays_do_not_settle_name_both_readings():
    with pytest.raises(DataError, match="1961-01-03 to Excel or 2021-01-04 to Stata"):
        quotes_in(write("date,IT10Y\n22284,1\n22285,1\n"))


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Obniżka stóp, zamknięcie", "cp1250"),
        ("Zvýšení sazeb, měnová opatření", "cp1250"),
        ("Első döntés", "cp1250"),
        ("Décision d'août, Grèce", "cp1252"),
        ("Obrigações, Itália", "cp1252"),
        ("Österreich, España, Grèce", "cp1252"),
        ("Første møde, 5 £", "cp1252"),
    ],
)
def test_the_code_page_is_the_one_that_spells_a_language(text, page):
    assert decode(text.encode(page), "a.csv") == text


@pytest.mark.skipif(sys.platform != "linux", reason="only there may a name be any bytes")
def test_a_name_that_is_not_utf8(run):
    file = write(f"date,10Y,zorp\n{DAY},1,2\n", os.fsdecode("España.csv".encode("cp1252")))
    assert "España.csv" in run("load", file).err
    assert qeevents.list_series()[["series", "source"]].iloc[0].tolist() == [
        "yield.ES.10y",
        "España.csv",
    ]


def test_a_load_says_by_how_much_it_changes_stored_quotes():
    qeevents.load(write(f"date,DGS2,DGS5\n{DAY},1,2\n2021-05-27,1,2\n"), "s")
    loaded = qeevents.load(write(f"date,DGS2,DGS5\n{DAY},1.01,2\n2021-05-27,3.3,2\n"), "s")
    assert loaded[["changed", "largest_change"]].to_numpy().tolist() == [[2, 230], [0, 0]]
    assert "by up to 230 bp (yield.US.2y on 2021-05-27)" in loaded.attrs["notes"][0]
