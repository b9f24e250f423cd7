"""A case's history, counted."""

from dataclasses import replace

import numpy as np

from hipet86.calc.fatigue.counting import Classes, Record, interval_of
from hipet86.calc.fatigue.rainflow import Cycles
from hipet86.calc.fatigue.spectrum import (
    Distribution,
    correlation,
    reduced_amplitudes,
)
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text
from hipet86.programs.loads.case import LoadsCase
from hipet86.programs.loads.loading import Loading

_MOST_INTERVALS = 100_000


class Counted(Loading):
    def __init__(self, case: LoadsCase) -> None:
        self.samples, reading = case.read()
        self.record = Record(self.samples, case.classes, case.gate, case.classed)
        super().__init__(case, self.record.count(case.method, case.residue), reading)
        self.distribution = self._distribution()

    def duration(self) -> tuple[float, str] | None:
        """With its unit, if the file has times. The last sample lasts as long as the others."""
        count, timer = len(self.samples), self.reading and self.reading.timer
        if count < 2 or not timer or not (times := timer(np.array([0, count - 1]))):
            return None
        return float(times.values[1] - times.values[0]) * count / (count - 1), times.unit

    def measure(self, name: str, cycles: Cycles) -> Array:
        if name == "mean":
            return cycles.means
        if name in ("maximum", "minimum"):
            return cycles.means + cycles.ranges * (0.5 if name == "maximum" else -0.5)
        if name == "range":
            return cycles.ranges
        return reduced_amplitudes(cycles, self.case.psi * (name == "reduced"))

    def _distribution(self) -> Distribution:
        """In intervals a class wide. There are more of them than classes only if need be."""
        values, classes = self.measure(self.case.distribution, self.cycles), self.record.classes
        low = classes.low if self.case.distribution in ("maximum", "minimum") else 0.0
        low += classes.width * int(interval_of(values.min(initial=low) - low, classes.width))
        needed = int(np.ceil((values.max(initial=low) - low) / classes.width - 1e-9))
        if needed > _MOST_INTERVALS:
            problem = Text(
                "平均が変動に比べて大きすぎて、分布の表が作れません",
                "the mean is too large beside the variation for this to be tabulated",
            )
            raise InputError(problem, ("distribution",))
        intervals = Classes(low, classes.width, max(needed, classes.count))
        return Distribution.of(values, self.cycles.counts, intervals)

    def matrix(self, rows: str, columns: str) -> tuple[Array, Array, Array]:
        """The middles of the cells that hold any cycle, and their counts."""
        levels = self.record.classes
        down = replace(levels, low=0.0) if rows == "amplitude" else levels
        cells = np.zeros((levels.count, levels.count))
        for part in self.cycles.parts():
            at = down.of(self.measure(rows, part)), levels.of(self.measure(columns, part))
            cells += correlation(*at, part.counts, levels.count)
        row, column = cells.nonzero()
        return down.middle(row), levels.middle(column), cells[row, column]
