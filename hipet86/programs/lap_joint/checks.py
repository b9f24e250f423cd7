"""The assumptions under a lap joint's lives."""

from collections.abc import Iterator

import numpy as np

from hipet86.calc.fatigue.strain_life import ALLOY_2024
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.forms.fields import specs
from hipet86.handbook.meshes.options import finer_advice
from hipet86.handbook.metals.checks import (
    constant_cautions,
    life_words,
    reach_cautions,
    share_caution,
)
from hipet86.handbook.solids import slight_load
from hipet86.programs.lap_joint.analysis import Analysis, Refinement
from hipet86.programs.lap_joint.case import SIDES, LapJointCase

_DOUBTFUL = 5.0  # per cent in σmax·εa
_HIGH_CYCLES = 1e5
_SCATTER = 2.0  # times a tested life
_DECISIVE = ("thickness", "width", "root_radius")  # the other sizes move a life by a tenth or so


def cautions(
    case: LapJointCase, analysis: Analysis, refined: Refinement, lives: Array
) -> Iterator[Text]:
    """`lives` are whole lives, in the order of the loads."""
    load, initiation = max(case.loads), float(lives.min()) * case.initiation_fraction
    spots = [analysis.spots[load][side] for side in SIDES]
    strain, amplitude = max(s.strain_max for s in spots), max(s.strain_amplitude for s in spots)
    yield from constant_cautions(case.metal)
    yield from slight_load("loads", load, load / (case.width * case.thickness), "N")
    yield from _mesh(case, refined)
    yield from _too_long(case, lives)
    yield from reach_cautions(case.metal, strain, amplitude, initiation)
    yield from share_caution(case, initiation)
    yield from _borrowed_sizes(case)


def _mesh(case: LapJointCase, refined: Refinement) -> Iterator[Text]:
    if refined.error > _DOUBTFUL:
        rough, fine = (
            life_words(
                case.metal.initiation(s.stress_max, s.strain_amplitude) / case.initiation_fraction
            )
            for s in refined
        )
        yield Text(
            "細分で σmax·εa が {error:.0f} %、寿命が {rough} から {fine} に変化。",
            "refining the mesh moved σmax·εa by {error:.0f} %, and the life there from {rough} to "
            "{fine}; ",
        ).format(error=refined.error, rough=rough, fine=fine) + finer_advice(case.mesh)


def _too_long(case: LapJointCase, lives: Array) -> Iterator[Text]:
    """Tests, where there are any, speak for themselves."""
    if case.tested:
        ratios = lives / np.array(case.tested)
        if ratios.max() > _SCATTER:
            yield Text(
                "{load} N の寿命は実験の {times} 倍です。実験値を使ってください",
                "at {load} N the life is {times} times the tested one; there, go by the tests "
                "(sn_fit)",
            ).format(load=short(case.loads[ratios.argmax()]), times=life_words(ratios.max()))
    elif lives.max() > _HIGH_CYCLES:
        yield Text(
            "{load} N 以下の高サイクルでは寿命を長く見積もります (Lei らの継手で最大 6 倍)。"
            "tested で実験と比べてください",
            "at high cycles, here {load} N and below, the method overrates the life (Lei's joint "
            "by up to 6 times); set tested to compare",
        ).format(load=short(np.array(case.loads)[lives > _HIGH_CYCLES].max()))


def _borrowed_sizes(case: LapJointCase) -> Iterator[Text]:
    fields = specs(LapJointCase)
    resized = any(getattr(case, key) != fields[key].default for key in (*_DECISIVE, "overlap"))
    left = [f"{k} = {short(getattr(case, k))}" for k in _DECISIVE if k not in case.model_fields_set]
    if left and (resized or case.metal != ALLOY_2024):
        yield Text(
            "未指定の {left} mm は Lei らの試験片の値です。実際がより小さければ、寿命は数分の 1 "
            "にもなります。実際の値を指定してください",
            "left at Lei's sizes, though the joint is not his: {left} mm; half of one can cut the "
            "life severalfold, so set your own",
        ).format(left=", ".join(left))
