"""What all figures share: type, colours, size, the synthetic mark and saving."""

import textwrap
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib import dates as mdates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.errors import DataError, UsageError
from qeevents.quotes.quality import gaps
from qeevents.results import SYNTHETIC_NOTICE
from qeevents.text import plain

WIDTH = 8.0
"""Inches. A page of text is a little narrower, so type shrinks only a little on it."""
PHONE_WIDTH = 4.2
INK, MUTED, FAINT = "#1a1a1a", "#666666", "#dddddd"


@dataclass(frozen=True)
class Look:
    """Colour is never the only cue: each look has its own marker, dash and hatch too."""

    colour: str
    marker: str = "o"
    dash: Any = "-"
    hatch: str = ""

    @property
    def line(self) -> dict[str, Any]:
        """Keywords for `Axes.plot`."""
        return {"color": self.colour, "linestyle": self.dash}


# Okabe and Ito's palette for colour-blind readers, ordered to alternate dark and light.
_LOOKS = (
    Look("#0072B2", "o", "-", ""),
    Look("#E69F00", "s", "--", "////"),
    Look("#009E73", "^", "-.", "...."),
    Look("#D55E00", "D", ":", "xxxx"),
    Look("#56B4E9", "v", (0, (5, 1)), "\\\\\\\\"),
    Look("#CC79A7", "P", (0, (3, 1, 1, 1, 1, 1)), "++"),
    Look("#555555", "X", (0, (1, 2)), "--"),
)
CHANNEL_LOOKS = {
    "yield": Look(INK, "o"),
    "risk_free": Look("#0072B2", "s", "--"),
    "signalling": Look("#332288", "<", "--"),
    "term_premium": Look("#88CCEE", ">", (0, (5, 1))),
    "default": Look("#D55E00", "^", "-."),
    "redenomination": Look("#F0C442", "D", ":", "...."),
    "credit": Look("#882255", "P", "-."),
    "segmentation": Look("#009E73", "v", (0, (3, 1, 1, 1, 1, 1)), "////"),
    "spread": Look("#CC79A7", "X", ":"),
}

_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "text.parse_math": False,  # a label such as "$5 to $7 bn" is text
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#ececec",
    "hatch.linewidth": 0.4,
    "lines.linewidth": 1.4,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "qeevents",  # else ids are random, and no two runs give the same bytes
}
_NO_DATE: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}

Drawing = Callable[[], Figure]
"""Builds a figure. It is called inside `picture`, where the house style is in force."""


def look(position: int) -> Look:
    """Return the look of the nth line of anything that is not a channel."""
    colour, cues = _LOOKS[position % len(_LOOKS)], _LOOKS[(position + position // 7) % len(_LOOKS)]
    return Look(colour.colour, cues.marker, cues.dash, cues.hatch)


def picture(drawing: Drawing, kind: str, *, synthetic: bool = False, width: float = WIDTH) -> bytes:
    """Draw a figure and return it as `png`, `svg` or `pdf`."""
    content = BytesIO()
    with _house_style(width):
        figure = drawing()
        if synthetic:
            title = f"{figure.get_suptitle()}\n{_title(SYNTHETIC_NOTICE)}"
            figure.suptitle(title, **_TITLE_STYLE)
        figure.savefig(content, format=kind, dpi=150, metadata=_NO_DATE[kind])
    return content.getvalue()


_TITLE_STYLE: dict[str, Any] = {"x": 0.01, "ha": "left", "fontsize": 10.5}


@contextmanager
def _house_style(width: float) -> Iterator[None]:
    with mpl.rc_context(), warnings.catch_warnings():
        mpl.rcdefaults()
        mpl.rcParams.update(_STYLE | {"figure.figsize": (width, width)})
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def is_narrow() -> bool:
    """Say whether the figure being drawn is for a phone."""
    return bool(mpl.rcParams["figure.figsize"][0] <= PHONE_WIDTH)


def _title(text: str) -> str:
    return wrapped(text, 48 if is_narrow() else 95, lines=4)


def panels(
    title: str, count: int = 1, *, columns: int = 1, height: float = 3.2, **sharing: Any
) -> tuple[Figure, list[Axes]]:
    """Start a figure with `count` panels, each `height` inches high; `sharex` and `sharey` pass."""
    columns = min(columns, count, 2 if is_narrow() else columns)
    rows = -(-count // columns)
    figure = Figure(
        figsize=(mpl.rcParams["figure.figsize"][0], rows * height + 1), layout="constrained"
    )
    figure.suptitle(_title(title), **_TITLE_STYLE)
    axes = list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)
    for spare in range(count, len(axes)):
        axes[spare].remove()
        axes[spare - columns].tick_params(labelbottom=True)
    return figure, axes[:count]


def limit_panels(count: int, most: int = 24) -> None:
    if not count:
        raise DataError("There is nothing to draw, as no event could be estimated.")
    if count > most:
        raise UsageError(
            f"{count} panels are too many for one figure. Choose fewer yields or events."
        )


def legend(figure: Figure, columns: int = 5) -> None:
    """Put one legend under the figure, with every label in its panels once."""
    entries = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    columns = min(columns, 3) if is_narrow() else columns
    figure.legend(list(entries.values()), list(entries), loc="outside lower center", ncols=columns)


def wrapped(text: str, width: int, lines: int = 3) -> str:
    """Make any text, a user's included, safe and short enough to draw."""
    return textwrap.fill(plain(text), width, max_lines=lines, placeholder="…")


def zero_line(axes: Axes, *, upright: bool = False) -> None:
    (axes.axvline if upright else axes.axhline)(0, color=MUTED, linewidth=0.8, zorder=1.5)


def date_axis(axes: Axes) -> None:
    locator = mdates.AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(mdates.ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]


def with_gaps(frame: pd.DataFrame) -> pd.DataFrame:
    """Put an empty row into each break of a frame indexed by date, so that lines stop there."""
    last_days = frame.index[gaps(frame.index.to_numpy().astype("datetime64[D]")) - 1]
    return frame.reindex(frame.index.union(pd.DatetimeIndex(last_days) + pd.Timedelta(days=1)))
