"""The same quotes, as people really save them."""

from datetime import date

import pytest

from qeevents import DataError
from tests.readers.helpers import notes_in, quotes_in, write, write_workbook

CLEAN = "date,yield.PT.5y\n2020-03-12,0.5\n2020-03-13,-1.25\n2020-03-16,2\n"
QUOTES = {"yield.PT.5y": {"2020-03-12": 0.5, "2020-03-13": -1.25, "2020-03-16": 2}}


def column(*cells, name="yield.PT.5y", separator=";", **options):
    rows = [f'2020-01-{13 + at}{separator}"{cell}"' for at, cell in enumerate(cells)]
    text = "\n".join([f"date{separator}{name}", *rows])
    return list(quotes_in(write(text), **options)[name].values())


def days(*cells, **options):
    text = "date;yield.PT.5y\n" + "".join(f"{cell};1\n" for cell in cells)
    return list(quotes_in(write(text), **options)["yield.PT.5y"])


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    assert quotes_in(write("Cotações em €\n" + CLEAN, encoding=encoding)) == QUOTES


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", "   "),
        CLEAN.replace("date,yield.PT.5y", "Date,YIELD.pt.60M"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN + "Source: invented\n",
        CLEAN + "Average,0.4\n",
        CLEAN + "2020-03-13,-1.25\n",
        CLEAN + "2020-03-17,\n",
        CLEAN + "2020-03-17,Inf\n",
        "yield.PT.5y,date\n0.5,2020-03-12\n-1.25,2020-03-13\n2,2020-03-16\n",
        ",date,yield.PT.5y\n0,2020-03-12,0.5\n1,2020-03-13,-1.25\n2,2020-03-16,2\n",
        "date,yield.PT.5y\n2020-03-16,2\n2020-03-13,-1.25\n2020-03-12,0.5\n",
        "date;yield.PT.5y\n12.03.2020;0,5\n13.03.2020;-1,25\n16.03.2020;2\n",
        CLEAN.replace("2020-03-13", "13 March 2020"),
    ],
)
def test_ways_of_saving(text):
    assert quotes_in(write(text)) == QUOTES


@pytest.mark.parametrize(
    "spelling",
    [
        "2020-08-18", "2020/8/18", "20200818", "18/08/2020", "8/18/20", "18.08.20", "44061",
        "44061.75", "2020-08-18T23:00:00+01:00", "8/18/2020 12:00:00 AM", "18-AUG-20", "18Aug2020",
        "Aug 18, 2020", "Tuesday, August 18th, 2020", "18 AGO 2020", "18 de agosto de 2020",
        "18. August 2020", "18 août 2020", "martedì 18 agosto 2020",
    ],
)  # fmt: skip
def test_date_spellings(spelling):
    assert days(spelling) == ["2020-08-18"]


def test_month_names_that_begin_alike():
    assert days("3 juin 2020", "3 juil. 2020", "3 Mär 2020", "3 mai 2020", "3 out 2020") == [
        f"2020-{month:02}-03" for month in (3, 5, 6, 7, 10)
    ]


def test_the_order_comes_from_the_whole_column():
    assert days("01/02/2020", "13/02/2020") == ["2020-02-01", "2020-02-13"]
    assert days("01/02/2020", "01/13/2020") == ["2020-01-02", "2020-01-13"]


@pytest.mark.parametrize("pattern", ["01/{}/2020", "{}/01/2020"])
def test_a_field_that_is_always_01_is_the_day(pattern):
    assert days(*map(pattern.format, (1, 2, 3))) == ["2020-01-01", "2020-02-01", "2020-03-01"]


def test_an_open_order_is_refused_until_it_is_given():
    with pytest.raises(DataError, match=r"row 2, column A.*date_order="):
        days("03/04/2020", "04/05/2020")
    assert days("03/04/2020", "04/05/2020", date_order="mdy") == ["2020-03-04", "2020-04-05"]


def test_one_date_in_another_format_is_placed_by_its_neighbours():
    expected = ["2020-03-03", "2020-03-04", "2020-03-05"]
    assert days("2020-03-03", "04/03/2020", "2020-03-05") == expected
    assert days("2020-03-03", "03/04/2020", "2020-03-05") == expected


def test_mixed_orders_are_refused_naming_both_cells():
    with pytest.raises(DataError, match=r"row 2.*day first.*row 3.*month first"):
        days("13/02/2020", "02/14/2020")


def test_a_column_that_a_spreadsheet_half_converted_is_refused():
    swapped = [f"2020-{day:02}-03" for day in range(2, 13)]
    with pytest.raises(DataError, match="swapped day and month"):
        days(*swapped, *(f"{day}/03/2020" for day in range(13, 28)))


def test_a_two_digit_year_is_at_most_a_year_ahead():
    year = date.today().year
    found = days(*(f"15/06/{each % 100:02}" for each in (year + 1, year + 2)))
    assert found == [f"{year + 2 - 100}-06-15", f"{year + 1}-06-15"]


@pytest.mark.parametrize("row", [0, 1, 2])
@pytest.mark.parametrize("header", ["date", "when"])
@pytest.mark.parametrize("typo", ["2020-02-30", "2020-3-1x", "202O-03-12"])
def test_a_mistyped_date_is_an_error_wherever_it_stands(row, header, typo):
    lines = CLEAN.replace("date", header).splitlines()
    lines[row + 1] = f"{typo},1"
    with pytest.raises(DataError, match=rf"row {row + 2}, column A: '{typo}' is not a date"):
        quotes_in(write("\n".join(lines)))


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1,5", 1.5), ("1,234", 1.234), ("1.234", 1.234), ("+1.5", 1.5), ("\u22121.5", -1.5),
        ("(1.5)", -1.5), ("1.5-", -1.5), ("15E-1", 1.5), (".5", 0.5), ("1.5%", 1.5),
        ("1,5 %", 1.5), ("150 bp", 1.5), (" 1.5\u00a0", 1.5),
    ],
)  # fmt: skip
def test_number_spellings(cell, value):
    assert column(cell) == [value]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["14,904.5"], [14904.5]),
        (["14.904,5"], [14904.5]),
        (["14 904,5"], [14904.5]),
        (["14'904.5"], [14904.5]),
        (["1,234", "987.5"], [1234, 987.5]),
        (["1.234", "987,5"], [1234, 987.5]),
        (["12,345", "13,5"], [12.345, 13.5]),
        (["0.28%"], [28]),
    ],
)
def test_thousands_in_spreads(cells, values):
    assert column(*cells, name="cds.GR.5y.EUR.2003") == values


def test_a_mark_that_could_be_either_is_refused_until_it_is_given():
    name = "cds.GR.5y.EUR.2003"
    with pytest.raises(DataError, match=r"row 2, column B: '1,234'.*decimal="):
        column("1,234", "987", name=name)
    assert column("1,234", "987", name=name, decimal="point") == [1234, 987]
    assert column("1,234", "987", name=name, decimal="comma") == [1.234, 987]


def test_a_typed_cell_is_never_in_doubt():
    file = write_workbook({"a": [["date", "cds.DE.5y.EUR.2003"], ["2020-03-12", 12.345]]})
    assert quotes_in(file) == {"cds.DE.5y.EUR.2003": {"2020-03-12": 12.345}}


@pytest.mark.parametrize("cell", ["abc", "1.2.3", "1,2,3", "1e999", "12 5", "0x10", "TRUE"])
def test_a_cell_that_is_no_number_is_an_error(cell):
    with pytest.raises(DataError, match=r"row 3, column B"):
        column("1", cell)


def test_decimal_commas_that_split_cells_are_refused():
    with pytest.raises(DataError, match=r"row 2: column C holds a value but has no heading"):
        quotes_in(write("date,yield.PT.5y\n2020-03-12,1,5\n2020-03-13,1,75\n"))


@pytest.mark.parametrize("rows", [3, 400])
def test_an_unclosed_quotation_mark_swallows_no_rows(rows):
    lines = [f"{date.fromordinal(737_000 + at)},1,ok" for at in range(rows)]
    lines[-3] = lines[-3].replace("ok", '"oops')
    with pytest.raises(DataError, match="never closed"):
        quotes_in(write("\n".join(["date,yield.PT.5y,remark", *lines, ""])))


def test_a_long_file_names_the_right_row():
    lines = [f"{date.fromordinal(737_000 + at)},{'x' if at == 350 else 1}" for at in range(400)]
    lines[300] = ""
    with pytest.raises(DataError, match="row 353, column B"):
        quotes_in(write("\n".join(["A title", "date,yield.PT.5y", *lines, ""])))


def test_a_repeated_date_with_another_value_names_both_rows():
    with pytest.raises(DataError, match=r"2020-03-13: -1.25 in .*row 3, and 7 in .*row 5"):
        quotes_in(write(CLEAN + "2020-03-13,7\n"))


def test_an_infinite_cell_is_said_to_be_left_out():
    facts = notes_in(write(CLEAN + "2020-03-17,Inf\n"))["infinite_cells"]["figures"]
    assert facts == {"cell": "quotes.csv, row 5, column B", "content": "Inf", "count": 1}
