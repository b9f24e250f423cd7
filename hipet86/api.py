"""The Python interface. Import its names from `hipet86` itself."""

import os
import warnings
from collections.abc import Iterator, Mapping
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from hipet86.calc.fatigue import rainflow as counter
from hipet86.calc.fatigue.rainflow import Cycles
from hipet86.core.collector import collector_paused
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import LANGUAGES, Lang, Text
from hipet86.core.units import SYSTEMS, System, showing
from hipet86.files.cases import find_case, read_case
from hipet86.forms.case import Case
from hipet86.output import data
from hipet86.programs.menu import Solved, parse_case, solve
from hipet86.study import seek as seeking
from hipet86.study import sweep as sweeping
from hipet86.study.comparison import compared
from hipet86.study.handover import handed_over
from hipet86.study.inputs import input_named, with_changes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Cycles", "InputError", "Report", "load", "rainflow", "run", "seek", "sweep", "vary"]

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | Case


class Report:
    """The result of `run`.

    `values` maps names to numbers, `tables` maps names to columns of NumPy arrays, `units` gives
    the unit of each value and column, and `warnings` lists what to be careful of, in English.
    """

    def __init__(self, solved: Solved) -> None:
        self._solved = solved
        result = solved.result
        self.program: str = solved.entry.name
        self.values: dict[str, Any] = {item.quantity.name: item.value for item in result.values}
        self.units: dict[str, str] = data.units(result)
        self.warnings: list[str] = [warning.en for warning in result.warnings]

    @cached_property
    def tables(self) -> dict[str, dict[str, Array]]:
        return {
            table.name: {quantity.name: column for quantity, column in table.columns.items()}
            for table in self._solved.result.tables
        }

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        lang: Lang = "en",
        style: Literal["retro", "modern"] = "retro",
        units: System = "si",
        working: bool = False,
    ) -> list[Path]:
        """Write the format that the extension names, and give the paths of the files written.

        The modern style gives .png and .svg to matplotlib. `units` is for what people read:
        JSON and CSV stay in our own. `working` adds the steps by which the result was reached.
        """
        from hipet86.output.working import with_working
        from hipet86.output.writers import Options, lettering_warnings
        from hipet86.screen.export import export

        _check_language(lang)
        if style not in ("retro", "modern"):
            raise InputError(
                Text("retro か modern です", 'must be "retro" or "modern"'), ("style",)
            )
        _check_units(units)
        with showing(units):
            solved = with_working(self._solved) if working else self._solved
            written = export(solved, Path(path), Options(lang, style))
        for warning in lettering_warnings(self._solved, Path(path).suffix):
            warnings.warn(warning.en, stacklevel=2)
        return written

    def overlay(
        self, file: str | os.PathLike[str], *, units: System = "si", **settings: Any
    ) -> "Report":
        """This report, with the points of a measured file over one of its graphs.

        `graph` counts from 1 through the pages, and may be left out if there is one. `columns` are
        x and y. The other settings are those of any measured file. A column whose heading names no
        unit is taken to be in `units`.
        """
        from hipet86.study.overlay import solved_with
        from hipet86.study.overlay_request import request_of

        _check_units(units)
        request = request_of({"file": os.fspath(file), **settings})
        with showing(units):
            index, points, reading = request.over(self._solved.result.pages)
        for warning in reading.warnings:
            warnings.warn(warning.en, stacklevel=2)
        return Report(solved_with(self._solved, index, points))

    def figures(self, *, lang: Lang = "en") -> list["Figure"]:
        """The pages as new matplotlib figures, in the modern style."""
        from hipet86.output.modern.figures import page_figure

        _check_language(lang)
        return [page_figure(page, lang) for page in self._solved.result.pages]

    def hand_over(
        self, program: Literal["loads", "life"], *, of: Literal["range", "amplitude"] | None = None
    ) -> dict[str, Any]:
        """A case of `program` whose loading is this result's stress history, as a dict for `run`.

        The rest of it is the starter case: for `life`, set your own crack and law. An S-N fit
        gives `loads` its curve instead, and `of` must say what the tests' stresses are.
        """
        return handed_over(self._solved, program, of=of)

    def _repr_html_(self) -> str:
        from hipet86.output.modern.notebook import report_html

        return report_html(self._solved, "en")

    def __str__(self) -> str:
        from hipet86.output.text import report_lines

        return "\n".join(report_lines(self._solved, "en"))

    def __repr__(self) -> str:
        return f"<hipet86.Report {self.program} {self.values}>"


def _check_language(lang: Lang) -> None:
    if lang not in LANGUAGES:
        raise InputError(Text("ja か en です", 'must be "ja" or "en"'), ("lang",))


def _check_units(units: System) -> None:
    if units not in SYSTEMS:
        raise InputError(Text("si、kgf、us です", 'must be "si", "kgf" or "us"'), ("units",))


def load(case: Source) -> Case:
    """A checked, frozen case from a path, the name of an example, or a dict shaped like a file."""
    if isinstance(case, Case):
        return case
    if isinstance(case, Mapping):
        return parse_case(case)
    if isinstance(case, str | os.PathLike):
        return read_case(find_case(case))
    raise InputError(Text("パス、辞書、Case のどれかが必要です", "give a path, a dict or a Case"))


def run(case: Source) -> Report:
    """Calculate anything that `load` takes. Bad input raises `InputError`."""
    with collector_paused():
        return Report(solve(load(case)))


def vary(case: Source, changes: Mapping[str, Any]) -> Report:
    """What if: calculate with inputs changed, as in {"span[1].length": 3600}.

    Supports and loads at a span's end move with it. The figures show the first curves dotted.
    """
    first = load(case)
    return Report(compared(solve(with_changes(first, changes)), solve(first)))


def sweep(case: Source, name: str, points: ArrayLike, *values: str) -> Report:
    """Calculate with the input `name` at each of `points`.

    The table "sweep" has the column "input", and one for each of `values` or else for every
    value. Each gets a figure. A point that cannot be calculated gives NaN and a warning.
    """
    first = solve(load(case))
    series = _finite_series(points, "points")
    if len(series) < 2:
        raise InputError(Text("2 個以上必要です", "needs 2 or more entries"), ("points",))
    return Report(sweeping.sweep(first, input_named(first.case, name), series, values))


def seek(
    case: Source, name: str, value: str, goal: float, *, between: tuple[float, float] | None = None
) -> Report:
    """Calculate with the input `name` at which `value` reaches `goal`; values["input"] gives it.

    The search goes outward from the case's own input, or through the range `between`.
    """
    first = solve(load(case))
    one = input_named(first.case, name)
    if between is not None and len(_finite_series(between, "between")) != 2:
        raise InputError(Text("2 つの数が必要です", "must be two numbers"), ("between",))
    found = seeking.seek(first, one, value, goal, between)
    return Report(compared(seeking.solved_at(first, one, found), first))


def rainflow(
    samples: ArrayLike,
    *,
    residue: Literal["half", "repeat"] = "half",
    gate: float = 0.0,
    locate: bool = False,
) -> Cycles:
    """Count a history by ASTM E1049, exactly.

    What does not close counts as half cycles or, with "repeat", closes as the history repeats.
    Reversals smaller than `gate` are ignored. `locate` also finds each cycle's two samples.
    """
    if residue not in ("half", "repeat"):
        raise InputError(Text("half か repeat です", 'must be "half" or "repeat"'), ("residue",))
    if not (isinstance(gate, Real) and 0 <= gate < np.inf):
        raise InputError(Text("0 以上の数値が必要です", "must be a number, 0 or more"), ("gate",))
    return counter.rainflow(_finite_series(samples), residue, gate, locate)


def _finite_series(samples: Any, name: str = "samples") -> Array:
    problem = Text("実数の 1 次元の並びが必要です", "must be a one-dimensional series of numbers")
    try:
        given = np.asarray(list(samples) if isinstance(samples, Iterator) else samples)
        if given.ndim != 1 or given.dtype.kind not in "iufO" or np.ma.is_masked(samples):
            raise TypeError
        levels = given.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise InputError(problem, (name,)) from None
    if not np.isfinite(np.einsum("i,i", levels, levels)):  # the quickest look at them all
        index = int(np.abs(levels).argmax())
        problem = Text("添字 {n} が {got} です", "index {n} holds {got}, which cannot be counted")
        raise InputError(problem.format(n=index, got=levels[index]), (name,))
    return levels
