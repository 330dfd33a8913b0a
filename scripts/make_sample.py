"""Write the synthetic sample: `python -m scripts.make_sample`.

Every channel is a smooth invented path, plus fat-tailed autocorrelated noise, plus a planted
step at each event. The quotes are then worked out backwards from the channels, and so are
the surprises, from the channels' changes at the ECB's meetings.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from qeevents import list_events
from qeevents.base.arrays import ONE_DAY
from qeevents.quotes.calendar import business_days
from qeevents.quotes.sample import SYNTHETIC_MARK

SEED = 1
FOLDER = Path(__file__).parents[1] / "sample_data"
CHANNELS = ("risk_free", "default", "redenomination", "segmentation")

PLANTED_BP = {
    "2020-03-10": (-5, 0, 0, -10),
    "2020-03-18": (-10, -20, -10, -30),
    "2020-06-04": (0, -10, -5, -15),
    "2020-12-10": (0, 0, 0, 0),
    "2022-06-09": (15, 10, 5, 10),
    "2022-12-15": (10, 5, 0, 20),
    "2023-05-04": (0, 0, 0, 0),
    "2023-12-14": (5, 0, 0, 10),
}
"""Portugal's effects at 5y, in the order of CHANNELS. Invented, and unlike any published ones."""
MATURITY_SCALE = {"6m": 0.4, "2y": 0.8, "5y": 1.0, "7y": 1.1, "10y": 1.2}
COUNTRY_SCALE = {"PT": 1.0, "IT": 1.5, "ES": 0.8}
"""Scales the three premia; the risk-free rate is the same for all."""

PLANTED_RESPONSES = {
    "target": (0.5, 0.0, 0.0, 0.0),
    "timing": (0.8, 0.0, 0.0, 0.0),
    "guidance": (1.0, 0.0, 0.0, -0.2),
    "qe": (0.4, 0.5, 0.2, 0.9),
    "policy": (0.6, 0.5, 0.2, 0.9),
    "information": (0.8, -0.1, 0.0, -0.2),
}
"""Portugal's two-day responses at 5y to a basis point of each, in the order of CHANNELS."""
_SURPRISE_BP = (
    {"target": 2.5, "timing": 1.5, "guidance": 2.0, "qe": 4.0},
    {"policy": 4.0, "information": 2.5},
)
"""The standard deviations of two sets of surprises. Those within a set are uncorrelated."""

_KNOTS = ["2019-09-02", "2020-04-15", "2021-10-01", "2022-11-01", "2023-09-01", "2024-03-28"]
_PATHS_BP = {
    "risk_free": (-50, -30, -30, 190, 260, 230),
    "default": (45, 70, 55, 55, 45, 40),
    "redenomination": (22, 34, 30, 30, 25, 22),
    "segmentation": (0, 45, 35, 35, 20, 10),
}
_DAILY_BP = {"risk_free": 2.2, "default": 1.0, "redenomination": 0.5, "segmentation": 1.8}
_MOMENTUM, _REVERSION = 0.1, 0.97


def sample() -> dict[str, pd.DataFrame]:
    """Return the three files' content, by name."""
    random = np.random.default_rng(SEED)
    days = np.arange(_KNOTS[0], np.datetime64(_KNOTS[-1]) + ONE_DAY, dtype="datetime64[D]")
    days = days[np.is_busday(days, busdaycal=business_days("PT"))]

    def noise(daily_bp: float) -> np.ndarray:
        shocks = daily_bp * random.standard_t(4, len(days)) / np.sqrt(2)
        return lfilter([1], np.polymul([1, -_MOMENTUM], [1, -_REVERSION]), shocks)

    def channel(name: str, shared: np.ndarray | float = 0.0) -> np.ndarray:
        knots = np.array(_KNOTS, dtype="datetime64[D]").astype(int)
        steps = sum(
            effects[CHANNELS.index(name)] * (days >= np.datetime64(day))
            for day, effects in PLANTED_BP.items()
        )
        path = np.interp(days.astype(int), knots, _PATHS_BP[name])
        return path + steps + shared + noise(_DAILY_BP[name] * (1 if name == "risk_free" else 0.7))

    rate = channel("risk_free")
    shared = {name: noise(0.7 * _DAILY_BP[name]) for name in CHANNELS[1:]}
    premia = {
        country: {name: scale * channel(name, shared[name]) for name in shared}
        for country, scale in COUNTRY_SCALE.items()
    }
    german = {"2003": 14 + noise(0.2), "basis": 3 + noise(0.1), "quanto": 4 + noise(0.1)}
    # Shorter rates follow the path in full; only the noise and the steps shrink with maturity.
    trend = np.interp(
        days.astype(int), np.array(_KNOTS, "datetime64[D]").astype(int), _PATHS_BP["risk_free"]
    )

    ois, yields, cds = {}, {}, {}
    for maturity, scale in MATURITY_SCALE.items():
        risk_free = trend + scale * (rate - trend) + 30 * (scale - 1) + noise(0.3)
        ois[f"ois.ESTR.{maturity}"] = risk_free / 100
        old, basis, quanto = (scale * german[part] + noise(0.03) for part in german)
        cds[f"cds.DE.{maturity}.EUR.2003"] = old
        cds[f"cds.DE.{maturity}.EUR.2014"] = old + basis
        cds[f"cds.DE.{maturity}.USD.2014"] = old + basis + quanto
        for country, held in premia.items():
            default, redenomination, segmentation = (
                scale * held[name] + noise(0.15) for name in held
            )
            euro = default + redenomination
            yields[f"yield.{country}.{maturity}"] = (risk_free + euro + segmentation) / 100
            cds[f"cds.{country}.{maturity}.EUR.2014"] = euro
            cds[f"cds.{country}.{maturity}.USD.2014"] = euro + redenomination - basis + quanto
            if country == "IT":
                cds[f"cds.IT.{maturity}.EUR.2003"] = default
    index = pd.DatetimeIndex(days, name="date")
    return {
        "synthetic_ois.csv": pd.DataFrame(ois, index).round(4),
        "synthetic_yields.csv": pd.DataFrame(yields, index).round(3),
        "synthetic_cds.csv": pd.DataFrame(cds, index).round(2),
    }


def surprises(files: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Return synthetic surprises on which the channels' slopes are exactly the planted ones."""
    quotes = pd.concat(files.values(), axis=1)
    redenomination = (
        quotes["cds.PT.5y.USD.2014"] - quotes["cds.PT.5y.EUR.2014"]
        - quotes["cds.DE.5y.USD.2014"] + 2 * quotes["cds.DE.5y.EUR.2014"]
        - quotes["cds.DE.5y.EUR.2003"]
    )  # fmt: skip
    rate, credit = 100 * quotes["ois.ESTR.5y"], quotes["cds.PT.5y.EUR.2014"]
    rest = 100 * quotes["yield.PT.5y"] - rate - credit
    levels = np.column_stack([rate, credit - redenomination, redenomination, rest])
    days = list_events("meetings", start=_KNOTS[0], end=_KNOTS[-1])["date"]
    at = quotes.index.searchsorted(days)
    random = np.random.default_rng(SEED)
    sets = [_planted(levels[at + 1] - levels[at - 1], sizes, random) for sizes in _SURPRISE_BP]
    return pd.concat(sets, axis=1).set_axis(pd.DatetimeIndex(days)).round(3)


def _planted(changes: np.ndarray, sizes: dict[str, float], random) -> pd.DataFrame:
    """Give X the moments X'X = V and X'D = VB, so that the slopes of the changes D on it are B.

    Its part along the changes sets the second, and noise at right angles to them fills the first.
    """
    changes = changes - changes.mean(axis=0)
    moments = (len(changes) - 1) * np.diag(np.square(list(sizes.values())))
    responses = np.array([PLANTED_RESPONSES[name] for name in sizes])
    along = changes @ np.linalg.solve(changes.T @ changes, responses.T @ moments)
    draws = random.standard_normal((len(changes), len(sizes)))
    basis, triangle = np.linalg.qr(np.column_stack([np.ones(len(changes)), changes, draws]))
    noise = (basis * np.sign(np.diag(triangle)))[:, -len(sizes) :]
    filling = np.linalg.cholesky(moments - along.T @ along).T
    return pd.DataFrame(along + noise @ filling, columns=list(sizes))


def surprises_yaml(table: pd.DataFrame) -> str:
    """YAML, because loading a folder passes that over and would take a CSV for quotes."""
    entries = (
        f"  - {{date: {day:%Y-%m-%d}, "
        + "".join(f"{name}: {value:z.3f}, " for name, value in row.items())
        + f"label: {SYNTHETIC_MARK.capitalize()}}}\n"
        for day, row in table.iterrows()
    )
    return "events:\n" + "".join(entries)


def exports(files: dict[str, pd.DataFrame]) -> dict[str, str]:
    """Return parts of the sample dressed as vendors' exports, for the walk-through."""
    quotes = pd.concat(files.values(), axis=1)

    def rows(names: list[str], dates: str, **style: str) -> str:
        return quotes[names].to_csv(header=False, date_format=dates, lineterminator="\n", **style)

    return {
        "bloomberg_yields.csv": ",GSPT5YR Index,GBTPGR5 Index\nDates,PX_LAST,PX_LAST\n"
        + rows(["yield.PT.5y", "yield.IT.5y"], "%m/%d/%Y"),
        "datastream_cds.csv": "Name,REPUBLIC OF PORTUGAL SNR CR14 5Y E - CDS PREM. MID,"
        "REPUBLIC OF ITALY SNR CR14 5Y E - CDS PREM. MID\nCode,PTG5EAC(SM),ITG5EAC(SM)\n"
        + rows(["cds.PT.5y.EUR.2014", "cds.IT.5y.EUR.2014"], "%d/%m/%Y"),
        "desk_ois.csv": "Data;Swap 5 anos\n"
        + rows(["ois.ESTR.5y"], "%d.%m.%Y", sep=";", decimal=","),
    }


def write_marked(path: Path, text: str) -> None:
    mark = f"# {SYNTHETIC_MARK.capitalize()}: invented numbers and not market data\n"
    path.parent.mkdir(exist_ok=True)
    path.write_text(mark + text, encoding="utf-8")


if __name__ == "__main__":
    files = sample()
    for name, frame in files.items():
        write_marked(FOLDER / name, frame.to_csv(lineterminator="\n"))
    write_marked(FOLDER / "synthetic_surprises.yaml", surprises_yaml(surprises(files)))
    for name, text in exports(files).items():
        write_marked(FOLDER.parent / "docs" / "synthetic_exports" / name, text)
