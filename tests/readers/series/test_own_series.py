import numpy as np
import pytest

import qeevents
from qeevents import DataError, UsageError
from qeevents.quotes.names import SeriesName
from qeevents.quotes.units import in_study_units
from tests.readers.helpers import quotes_in, write


def test_own_series_and_premia_store_list_and_sort():
    write(
        "date,price.dax,Swap,spread.BTP_Bund,THREEFYTP10,ACMTP02\n"
        '2021-05-26,"15,450.7",1.6,-3,0.21,-0.3\n'
    )
    qeevents.load("quotes.csv", "s", names="Swap=rate.ils5y5y")
    listed = qeevents.list_series("s")
    assert dict(zip(listed["series"], listed["unit"], strict=True)) == {
        "premium.US.2y": "percent",
        "premium.US.10y": "percent",
        "price.DAX": "level",
        "rate.ILS5Y5Y": "percent",
        "spread.BTP_BUND": "bp",
    }
    assert qeevents.stored_quotes("s").iloc[0].tolist() == [-0.3, 0.21, 15450.7, 1.6, -3]


def test_a_price_has_no_unit_and_is_above_zero():
    write("date,price.DAX,yield.DE.5y\n2021-05-26,100,50\n")
    assert quotes_in("quotes.csv", units="bp")["price.DAX"] == {"2021-05-26": 100}
    with pytest.raises(DataError, match="row 2, column B: '0' is not above zero"):
        quotes_in(write("date,price.DAX\n2021-05-26,0\n"))


@pytest.mark.parametrize("text", ["price", "price.", "rate.1", "spread.IT.10y", "price.a b"])
def test_what_is_no_name_of_ones_own(text):
    with pytest.raises(UsageError, match="one word"):
        SeriesName.parse(text)


@pytest.mark.parametrize(
    ("name", "value", "studied"),
    [("price.X", np.e, 100), ("rate.X", 0.28, 28), ("spread.X", 7, 7), ("premium.US.2y", 1, 100)],
)
def test_study_units(name, value, studied):
    assert in_study_units(SeriesName.parse(name), np.array([value])) == pytest.approx(studied)
