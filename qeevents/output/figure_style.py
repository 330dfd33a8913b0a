"""What all figures share: fonts, colours, size, layout, the synthetic mark, and saving."""

import os
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import qeevents.output.matplotlib_import  # noqa: F401
from qeevents.base.host import SETTINGS_LOCK, ignoring_warnings
from qeevents.base.paths import user_path

# isort: split
import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib import dates as mdates
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox

from qeevents.base.arrays import Floats
from qeevents.base.errors import DataError, UsageError
from qeevents.base.files import replacing
from qeevents.base.results import SYNTHETIC_NOTICE
from qeevents.base.text import plain

WIDTH = 8.0
"""Inches. A page of text is a little narrower, so type shrinks only a little on it."""
PHONE_WIDTH = 4.2
INK, MUTED, FAINT, GRID = "#1a1a1a", "#666666", "#dddddd", "#ececec"


@dataclass(frozen=True)
class Look:
    """How a line is drawn.

    Each look has its own marker, dash and hatch, so colour is not needed.
    """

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

_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "text.parse_math": False,  # a label such as "$5 to $7 bn" is text
    "text.hinting": "no_hinting",  # quicker, and type then measures the same in every format
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # else every tick is measured again, in case one lies above its panel
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": GRID,
    "hatch.linewidth": 0.4,
    "lines.linewidth": 1.4,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "qeevents",  # else ids are random, and no two runs give the same bytes
}
_DPI = 150
_NO_DATE: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}

Drawing = Callable[[], Figure]
"""Builds a figure. It is called inside `styled`, where the house style is in force."""


def look(position: int) -> Look:
    """Return the look of the nth line of anything that is not a channel."""
    colour, cues = _LOOKS[position % len(_LOOKS)], _LOOKS[(position + position // 7) % len(_LOOKS)]
    return Look(colour.colour, cues.marker, cues.dash, cues.hatch)


class StyledFigure(Figure):
    """A figure that keeps its style wherever it is saved or shown, and changes no one else's."""

    def draw(self, renderer: RendererBase) -> None:
        with _house_style():
            super().draw(renderer)

    def savefig(self, fname: Any, **options: Any) -> None:
        named = Path(fname).suffix[1:] if isinstance(fname, str | os.PathLike) else ""
        kind = (options.get("format") or named or "png").lower()
        path = fname if named or options.get("format") else f"{fname}.png"
        options = {"dpi": _DPI, "metadata": _NO_DATE.get(kind), **options, "format": kind}
        with _house_style(), self._laid_out():
            if isinstance(fname, str | os.PathLike):
                with replacing(user_path(path)) as stream:
                    super().savefig(stream, **options)
            else:
                super().savefig(fname, **options)

    @contextmanager
    def _laid_out(self) -> Iterator[None]:
        """Compute the layout once. Otherwise savefig draws the whole figure again only for that."""
        if engine := self.get_layout_engine():
            engine.execute(self)
        with mpl.rc_context({"figure.autolayout": False, "figure.constrained_layout.use": False}):
            self.set_layout_engine(None)
            try:
                yield
            finally:
                self.set_layout_engine(engine)

    def _repr_png_(self) -> bytes:
        return picture(self, "png")


def styled(drawing: Drawing, *, synthetic: bool = False, width: float = WIDTH) -> Figure:
    """Build a figure in the house style."""
    with SETTINGS_LOCK, mpl.rc_context():
        mpl.style.use("default")
        mpl.rcParams["figure.figsize"] = (width, width)
        with _house_style():
            figure = drawing()
            if synthetic:
                title = f"{figure.get_suptitle()}\n{_title(SYNTHETIC_NOTICE)}"
                figure.suptitle(title, **_TITLE_STYLE)
    return figure


def picture(figure: Figure, kind: str, *, outlines: bool = True, dpi: int = _DPI) -> bytes:
    """Return a figure as `png`, `svg` or `pdf`. With no `outlines`, an SVG's text is text."""
    content = BytesIO()
    style: Any = ["default", {"svg.fonttype": "path" if outlines else "none"}]
    # For a chart, this level of compression is faster than the default, and no larger.
    options: dict[str, Any] = {"pil_kwargs": {"compress_level": 3}} if kind == "png" else {}
    with SETTINGS_LOCK, mpl.style.context(style):
        figure.savefig(content, format=kind, dpi=dpi, **options)
    return content.getvalue()


_TITLE_STYLE: dict[str, Any] = {"x": 0.01, "ha": "left", "fontsize": 10.5}


@contextmanager
def _house_style() -> Iterator[None]:
    with SETTINGS_LOCK, mpl.rc_context(_STYLE), ignoring_warnings("Glyph .* missing"):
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
    figure = StyledFigure(
        figsize=(mpl.rcParams["figure.figsize"][0], rows * height + 1), layout=QuickLayout()
    )
    figure.suptitle(_title(title), **_TITLE_STYLE)
    grid = figure.subplots(
        rows, columns, squeeze=False, subplot_kw={"axes_class": MeasuredAxes}, **sharing
    )
    axes = list(grid.flat)
    for spare in range(count, len(axes)):
        axes[spare].remove()
        axes[spare - columns].tick_params(labelbottom=True)
    return figure, axes[:count]


def limit_panels(count: int, most: int = 24) -> None:
    if not count:
        raise DataError("There is nothing to draw, as no event could be estimated.")
    if count > most:
        raise UsageError(
            f"{count} panels are too many for one figure; the limit is {most}. "
            "Choose fewer yields or events."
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


class MeasuredAxes(Axes):
    """Axes that cache the size of their labels for each set of ticks, if `reaches` is a dict."""

    reaches: dict[object, Floats] | None = None

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for spine in self.spines.values():
            spine.set_in_layout(False)  # it lies within the labels, and measuring it places ticks

    def get_tightbbox(self, *args: Any, **options: Any) -> Bbox | None:
        if self.reaches is None or self.texts or self.get_legend():
            return super().get_tightbbox(*args, **options)
        ticks = tuple(self.get_xticks()), tuple(self.get_yticks())
        if ticks in self.reaches:
            return Bbox.from_extents(*(self.bbox.extents + self.reaches[ticks]))
        if measured := super().get_tightbbox(*args, **options):
            self.reaches[ticks] = np.subtract(measured.extents, self.bbox.extents)
        return measured


class QuickLayout(ConstrainedLayoutEngine):
    """Matplotlib's constrained layout, which runs twice, without measuring the same ticks twice."""

    def execute(self, fig: Figure) -> Any:
        panels = [axes for axes in fig.axes if isinstance(axes, MeasuredAxes)]
        for panel in panels:
            panel.reaches = {}
        try:
            return super().execute(fig)
        finally:
            for panel in panels:
                panel.reaches = None
