"""Fonts, inks and sizes for print. The user's own matplotlib settings are left alone."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.font_manager import fontManager

from hipet86.drawing.scene import Colour, Dash

LETTER = 13.5  # dots; a proportional line then fits the cells that layout gave it
# Okabe and Ito's colours, which stay apart for the colour-blind.
INKS = {
    Colour.BLACK: "#ffffff",
    Colour.WHITE: "#000000",
    Colour.BLUE: "#a8c8e0",
    Colour.CYAN: "#0072b2",
    Colour.GREEN: "#009e73",
    Colour.RED: "#d55e00",
    Colour.MAGENTA: "#b0569a",
    Colour.YELLOW: "#a86f00",
}


def line_style(dash: Dash | None) -> Any:
    return "none" if dash is None else (0, dash.value) if dash.value else "-"


@cache
def _add_japanese_font() -> None:
    """Importing its package would change matplotlib's font for the whole process."""
    package = find_spec("matplotlib_fontja")
    assert package and package.origin
    fontManager.addfont(Path(package.origin).with_name("fonts") / "ipaexg.ttf")


@contextmanager
def print_style(dot: float) -> Iterator[None]:
    """`dot` is the size of a layout dot, in points."""
    _add_japanese_font()
    settings: dict[Any, Any] = {
        "font.family": ["IPAexGothic", "DejaVu Sans"],
        "font.size": LETTER * dot,
        "text.parse_math": False,
        "mathtext.fontset": "stix",
        "axes.linewidth": dot,
        "lines.scale_dashes": False,
        "pdf.fonttype": 42,
        "svg.hashsalt": "hipet86",
        "path.simplify": True,
    }
    with matplotlib.style.context(["default", settings]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # lettering_warnings reports these
        yield
