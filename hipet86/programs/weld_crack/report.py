"""From a weld crack to its life, tables and warnings."""

from collections.abc import Iterator
from functools import partial
from math import inf

import numpy as np

from hipet86.calc.crack.weld_crack import opening_ratio
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact, short
from hipet86.core.text import Text
from hipet86.forms.result import Probe, Quantity, Result, Table, Value, row_values
from hipet86.handbook.cracks.stops import STOPS
from hipet86.handbook.data_files import what_was_read
from hipet86.handbook.meshes.report import cautions as mesh_cautions
from hipet86.programs.weld_crack.case import RESIDUAL, WeldCrackCase
from hipet86.programs.weld_crack.doubts import doubts
from hipet86.programs.weld_crack.pages import NEVER, WEIGHTED, pages
from hipet86.programs.weld_crack.runs import DEPTH, SIZE, Run, runs_of
from hipet86.programs.weld_crack.weighted import weighted_life

_LIVES = (
    Quantity("cycles", Text("寿命", "Life")),
    Quantity("cycles_second_law", Text("第 2 の則", "Second law")),
)
_PEAK = Quantity("K_max", Text("最大 Kmax", "Peak Kmax"), "MPa√m")


def calculate(case: WeldCrackCase) -> Result:
    profiles = {key: case.profile(key) for key in ("concentration", "residual")}
    runs = runs_of(case, *(profile.array for profile in profiles.values()))
    main, growth = runs[0], runs[0].growths[0]
    values = [
        Value(quantity, float(own.cycles)) if own.cycles < inf else Value(quantity, None, NEVER)
        for quantity, own in zip(_LIVES, main.growths, strict=False)
    ]
    weighted = None
    if case.weight_function:
        weighted = weighted_life(case, *(profile.array for profile in profiles.values()))
        ended = weighted.cycles < inf
        values.append(Value(WEIGHTED, weighted.cycles) if ended else Value(WEIGHTED, None, NEVER))
    values += [
        Value(Quantity("stop", Text("終了条件", "Ends by")), growth.stop, STOPS[growth.stop]),
        Value(Quantity("a_final", Text("最終 a", "Final a"), "mm"), growth.end),
        Value(_PEAK, float(main.field.k_max(np.geomspace(growth.start, growth.end, 400)).max())),
        Value(
            Quantity("strip", Text("帯の深さ", "Strip depth"), "mm"), float(main.field.edges[-1])
        ),
    ]
    meshing = mesh_cautions(case.notch.solve(("notch",))) if case.notch else []
    readings = {key: p.reading for key, p in profiles.items() if p.reading}
    low, high = main.sizes(2)[[0, -1]].tolist()
    probe = Probe(SIZE, low, high, lambda a: row_values(main.columns(np.array([a]))))
    return Result(
        [*values, *(what_was_read(reading, f"read_{key}") for key, reading in readings.items())],
        list(_tables(case, runs)),
        partial(pages, case, runs, values, weighted),
        [
            *(w for reading in readings.values() for w in reading.warnings),
            *meshing,
            *doubts(case, runs),
        ],
        probe if high > low else None,
    )


def _tables(case: WeldCrackCase, runs: list[Run]) -> Iterator[Table]:
    main, sizes = runs[0], runs[0].sizes(20)
    for index, a in enumerate(case.output.at or ()):
        if not sizes[0] <= a <= sizes[-1]:
            problem = Text(
                "{a} は進展の範囲 {low}〜{high} mm の外です",
                "{a} is outside the growth, {low} to {high} mm",
            )
            ends = {"low": short(sizes[0]), "high": short(sizes[-1])}
            raise InputError(problem.format(a=exact(a), **ends), ("output", "at", index))
    chosen = np.array(case.output.at, float) if case.output.at else sizes
    yield Table("growth", Text("き裂の進展", "Crack growth"), main.columns(chosen))
    if len(runs) > 1:
        lives = np.array([[growth.cycles for growth in run.growths] for run in runs]).T
        columns = {Quantity("case", Text("ケース", "Case")): np.arange(1.0, len(runs) + 1)}
        names = ", ".join(run.name for run in runs)
        title = Text("比較: ", "Comparison: ") + names
        yield Table("comparison", title, columns | dict(zip(_LIVES, lives, strict=False)))
    highest, lowest = main.field.highest, main.field.lowest
    cells = {
        DEPTH: main.depths,
        Quantity("width", Text("幅", "Width"), "mm"): np.diff(main.field.edges),
        Quantity("residual", RESIDUAL, "MPa"): main.residual,
        Quantity("stress_max", "σmax", "MPa"): highest,
        Quantity("stress_min", "σmin", "MPa"): lowest,
        Quantity("R", "R"): np.divide(lowest, highest, out=highest * np.nan, where=highest > 0),
        Quantity("U", "U"): opening_ratio(highest, lowest),
    }
    yield Table("profile", Text("シェイクダウン後の応力", "Stress after shakedown"), cells, 20)
