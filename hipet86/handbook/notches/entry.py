"""What the handbook says of a notched shape: the form that each declaration takes."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from hipet86.calc.crack.intensity import Range
from hipet86.calc.fem.notch_shapes import NotchProblem
from hipet86.calc.stress.concentration import Sizes
from hipet86.calc.stress.concentration_fits import Fit
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.handbook.notches.drawings import Part
from hipet86.handbook.ranges import inequality

LOADS = {
    "tension": Text("引張", "Tension"),
    "bending": Text("曲げ", "Bending"),
    "torsion": Text("ねじり", "Torsion"),
}


class Size(NamedTuple):
    label: Words
    offer: float | None = None  # None for one that may be left out


class Nominal(NamedTuple):
    """The stress that Kt multiplies."""

    formula: Words
    per_load: Callable[[Sizes], float] | None  # MPa under 1 N or 1 N·mm, if there is a section
    # Of x and y: this stress over the yield stress, when the section is fully plastic.
    collapse: Callable[[float, float], float] = lambda x, y: 1.0
    over_gross: Callable[[float, float], float] | None = None  # if Kt is also to be given on P/tD


class Loading(NamedTuple):
    """A shape under one load."""

    fit: Fit
    source: str
    nominal: Nominal
    y_range: tuple[float, float] | None = None  # None if the fit does not depend on y
    x_high: float = 1.0
    least_length: float = 0.0  # of a step's wide part: L/D, times (r/d)^¼
    edge: Callable[[float], float] | None = None  # of x: a plain edge's stress over the nominal
    shows_edge: bool = False  # that stress is a result, and a curve on the chart
    remark: Words = ""

    @property
    def length_rule(self) -> str:
        return f"L/D > {short(self.least_length)}(d/r)^0.25"


class Shape(NamedTuple):
    name: Text  # short enough for a gallery tile
    caption: Text
    sizes: Mapping[str, Size]
    x: str  # the share of the section that is cut away, such as "2h/D"
    y: str  # the sharpness
    loads: Mapping[str, Loading]
    draw: Callable[[Part], None]
    outline: Callable[[Sizes, str], NotchProblem] | None = None  # for finite elements
    varied: str = "r"  # the dimension that runs down the table
    cuts: int = 0  # D = d + cuts × h, so either d or h will do
    shaft: bool = False
    y_body: Range | None = None  # the values of y for which the body can exist

    @property
    def unbounded(self) -> bool:
        return "D" not in self.sizes

    def solvable(self, load: str) -> bool:
        """Whether finite elements can solve it. A shaft is axisymmetric in tension only."""
        return self.outline is not None and (load == "tension" or not self.shaft)

    def x_range(self, load: str) -> Range:
        high = self.loads[load].x_high
        return Range(self.x, 0.0, high, open_end=high == 1)

    def y_range(self, load: str) -> Range | None:
        limits = self.loads[load].y_range
        return Range(self.y, *limits, open_end=False) if limits else self.y_body

    def range_words(self, load: str) -> str:
        """All the limits of the formula, such as "0.1 ≦ h/r ≦ 50, 0 < 2h/D < 1"."""
        parts = [inequality(r) for r in (self.y_range(load), self.x_range(load)) if r and r.name]
        loading = self.loads[load]
        return ", ".join([*parts, loading.length_rule] if loading.least_length else parts)
