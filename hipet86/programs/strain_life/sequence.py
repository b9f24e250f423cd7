"""The life under a history that repeats, loop by loop."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf

import numpy as np

from hipet86.calc.fatigue.hysteresis import (
    Hysteresis,
    by_neuber,
    follow,
    from_strain,
    reversals,
    swt_damage,
)
from hipet86.calc.fatigue.strain_life import Loop, Metal
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, half_width, short
from hipet86.core.text import Text, join
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.result import Quantity, Result, Table, Value, value_grid
from hipet86.handbook.data_files import what_was_read
from hipet86.handbook.history import HISTORY, unscaled
from hipet86.handbook.metals.checks import constant_cautions, reach_cautions, share_caution
from hipet86.handbook.metals.report import AMPLITUDE, PEAK, STRAIN_AXIS, STRESS_AXIS, life_graph
from hipet86.measured.table import Reading
from hipet86.programs.strain_life.case import StrainLifeCase
from hipet86.programs.strain_life.checks import FITTED_TO, compression_caution
from hipet86.programs.strain_life.curves import sequence_graph

MOST_REVERSALS = 5_000_000
_DRAWN = 60  # loops
_LISTED = 20
_MOST_STRAIN = 0.2
_LEAST = Quantity("stress_min", Text("最小応力", "Least stress"), "MPa")
_DAMAGE = Quantity("damage", Text("損傷度", "Damage"))
_NO_DAMAGE = Text("損傷なし", "no damage")


def calculate_sequence(case: StrainLifeCase) -> Result:
    samples, reading = case.read()
    path = _followed(case, samples)
    tops, feet, amplitudes = path.stress_max, path.stress_min, path.strain_amplitude
    damages = swt_damage(case.metal, tops, amplitudes)
    if np.abs(path.stresses).max() > case.metal.K or damages.max() > 2:
        problem = Text(
            "局所応力 {top}〜{foot} MPa は材料の曲線の範囲外で、最初の負荷で破壊します",
            "local stress from {top} to {foot} MPa is off the material's curves: it fails at once",
        ).format(top=short(tops.max(), 4), foot=short(feet.min(), 4))
        said = [problem, *_units(case, reading), *constant_cautions(case.metal)]
        raise InputError(join("; ", said), (_key(case),))
    order = np.lexsort((-amplitudes, -damages))
    loops = {PEAK: tops, _LEAST: feet, AMPLITUDE: amplitudes, _DAMAGE: damages}
    loops = {quantity: column[order] for quantity, column in loops.items()}
    damage = float(damages.sum())
    passes = 1 / damage if damage else inf
    lives = {
        Quantity("initiation_passes", Text("発生までの反復", "Passes to crack")): passes,
        Quantity("passes", Text("全寿命の反復", "Passes in all")): passes
        / case.initiation_fraction,
    }
    values = [Value(q, n) if n < inf else Value(q, None, _NO_DAMAGE) for q, n in lives.items()]
    values += [
        Value(Quantity("damage", Text("1 回の損傷度", "Damage a pass")), damage),
        Value(Quantity("loops", Text("ループの数", "Loops")), len(damages)),
        Value(PEAK, float(tops.max())),
        Value(_LEAST, float(feet.min())),
        Value(AMPLITUDE, float(amplitudes.max())),
    ]
    warnings = [*(reading.warnings if reading else ()), *_units(case, reading)]
    return Result(
        [*values, *([what_was_read(reading)] if reading else [])],
        [Table("loops", Text("ループ (損傷の大きい順)", "Loops, worst first"), loops, _LISTED)],
        partial(_pages, case, path, loops, values),
        [*warnings, *_cautions(case, samples, path, loops, passes)],
    )


def _key(case: StrainLifeCase) -> str:
    return "history" if case.history else "samples"


def _followed(case: StrainLifeCase, samples: Array) -> Hysteresis:
    levels = reversals(samples)
    if not 1 < len(levels) <= MOST_REVERSALS:
        problem = Text(
            "折返しは 2〜{most:,} 個が必要ですが、{n:,} 個です",
            "needs from 2 to {most:,} reversals, and has {n:,}",
        )
        raise InputError(problem.format(most=MOST_REVERSALS, n=len(levels) - 1), (_key(case),))
    if case.signal == "stress":
        return follow(case.metal, (case.Kt or 1.0) * levels, by_neuber)
    if abs(levels[0]) > _MOST_STRAIN:
        problem = Text(
            "ひずみ {got} は大きすぎます。0.5 % なら 0.005 です。ファイルの値が με なら "
            "history.scale = 1e-6、% なら 0.01 を指定します",
            "a strain of {got} is too large: 0.5 % is 0.005; for a file in microstrain set "
            "history.scale = 1e-6, or 0.01 for per cent",
        )
        raise InputError(problem.format(got=short(levels[0])), (_key(case),))
    return follow(case.metal, levels, from_strain)


def _units(case: StrainLifeCase, reading: Reading | None) -> Iterator[Text]:
    if not (case.history and reading) or case.history.scale != 1:
        return
    unit = half_width(reading.units[0])
    if case.signal == "strain":
        if factor := {"%": 0.01, "mm/m": 0.001}.get(unit):
            yield Text(
                "列の単位は {unit} です。history.scale = {factor} を指定してください",
                "the column is headed {unit}; set history.scale = {factor}",
            ).format(unit=unit, factor=factor)
    else:
        yield from unscaled(case.history, reading, "MPa")


def _cautions(
    case: StrainLifeCase,
    samples: Array,
    path: Hysteresis,
    loops: dict[Quantity, Array],
    passes: float,
) -> Iterator[Text]:
    metal, damages = case.metal, loops[_DAMAGE]
    yield from constant_cautions(metal)
    if passes == inf:
        yield Text(
            "引張りがないか、ループが小さすぎて、SWT では損傷はありません",
            "the loops have no tension, or are too small, so by SWT there is no damage",
        )
    elif (share := damages[damages < 1 / FITTED_TO].sum() * passes) > 0.5:
        yield Text(
            "損傷の {share} % は寿命が 1e7 回を超えるループによる外挿で、長短どちらにも外れます。"
            "S-N 曲線で確かめてください",
            "{share} % of the damage is from loops with lives past 1e7, an extrapolation which "
            "may err either way: check it on an S-N curve",
        ).format(share=round(100 * share))
    if passes < 10 and len(damages) > 1:
        yield Text(
            "{passes} 回の反復でき裂が出ます。最大の荷重が最初に来るとしたので、それより前の"
            "ループの平均応力は実際と違うことがあります",
            "it cracks in {passes} passes; the largest load was taken to come first, so loops "
            "before it may have other mean stresses on the first pass",
        ).format(passes=short(passes, 2))
    widest = int(loops[AMPLITUDE].argmax())
    top, foot, amplitude = (float(loops[q][widest]) for q in (PEAK, _LEAST, AMPLITUDE))
    cycles = metal.initiation(top, amplitude)
    yield from compression_caution(case, Loop(top, foot, 0.0, amplitude), cycles, alone=False)
    if case.signal == "stress" and (case.Kt or 1) > 1:
        yield from _section(metal, float(np.abs(samples).max()))
    yield from reach_cautions(metal, float(np.abs(path.strains).max()), amplitude, cycles)
    yield from share_caution(case, passes)


def _section(metal: Metal, nominal: float) -> Iterator[Text]:
    if (factor := metal.yielding_section(nominal)) > 1.1:
        yield Text(
            "公称応力 {stress} MPa で断面が降伏し、Neuber 則は最大のループのひずみを小さく見積もり"
            "ます。Kt を {factor} 倍すれば安全側です",
            "the section yields at a nominal {stress} MPa, so Neuber's rule gives the largest "
            "loops too little strain; {factor} times the Kt is on the safe side",
        ).format(stress=short(nominal, 3), factor=short(factor, 3))


def _loops_graph(metal: Metal, path: Hysteresis, damages: Array) -> Graph:
    """The widest loops, and the most damaging in another colour."""
    shares, worst = np.linspace(0, 1, 30), int(damages.argmax())
    widest = np.argsort(-path.strain_amplitude)[:_DRAWN].tolist()

    def outlines(indices: Sequence[int]) -> tuple[Array, Array]:
        strains, stresses = [], []
        for tips in path.tips[indices]:
            for start, end in (tips, tips[::-1]):
                change = shares * (path.stresses[end] - path.stresses[start])
                stresses += [*(path.stresses[start] + change), np.nan]
                strains += [*(path.strains[start] + 2 * metal.strain(change / 2)), np.nan]
        return 100 * np.array(strains), np.array(stresses)

    series = [Series(*outlines([worst]), Text("損傷が最大", "most damaging"), Colour.YELLOW)]
    if others := [n for n in widest if n != worst]:
        label = Text("ほかの大きい {n} 個", "{n} widest others").format(n=len(others))
        series.insert(0, Series(*outlines(others), label))
    return Graph(STRAIN_AXIS, STRESS_AXIS, series)


def _pages(
    case: StrainLifeCase, path: Hysteresis, loops: dict[Quantity, Array], values: Sequence[Value]
) -> list[Page]:
    metal, damages = case.metal, loops[_DAMAGE]
    unsorted = swt_damage(metal, path.stress_max, path.strain_amplitude)
    graphs = {Text("ループ", "Loops"): _loops_graph(metal, path, unsorted)}
    if damages[0]:
        ranks = np.unique(np.geomspace(1, len(damages), 200).round())
        shares = 100 * np.cumsum(damages)[ranks.astype(int) - 1] / damages.sum()
        graphs[Text("損傷", "Damage")] = Graph(
            Axis(Text("ループの数 (損傷の大きい順)", "Loops, worst first"), log=True),
            Axis(Text("損傷の累計", "Share of the damage"), "%", low=0.0),
            [Series(ranks, shares, marker="circle" if len(ranks) < 30 else None)],
        )
        life = 1 / damages[0]
        mark = Mark(life, float(loops[PEAK][0] * loops[AMPLITUDE][0]), short(life, 4))
        graphs[Text("寿命曲線", "Life curve")] = life_graph(metal, [mark])
    graphs[HISTORY] = sequence_graph(case)
    side = Stack([Notes([""]), value_grid(values)])
    return [Page(title, Beside([graph, side], [3, 2])) for title, graph in graphs.items()]
