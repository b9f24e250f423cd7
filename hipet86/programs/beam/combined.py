"""From a case with combinations or a train to its envelope, and to the loading that governs."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from hipet86.calc.stress.beam import Beam
from hipet86.calc.stress.envelope import Envelope, Peak
from hipet86.calc.stress.influence import MOST_PIECES, TooMuchWork, Train
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words, join
from hipet86.core.units import Numbers
from hipet86.handbook.members.report import explained_failures
from hipet86.programs.beam.case import BeamCase, Point, SelfWeight
from hipet86.programs.beam.loadings import Load
from hipet86.programs.beam.report import model

_NEAR_END = 1e-3  # mm
_SIZES = ("P", "M", "q", "q_end", "dT")
_SINGLE = {"combination": (), "moving": None, "influence": None, "stress_range": None}


@contextmanager
def explained(key: str) -> Iterator[None]:
    try:
        with explained_failures():
            yield
    except TooMuchWork:
        problem = Text(
            "計算量が多すぎます(要素は {most} 個まで)。径間、軸、出力位置を減らしてください",
            "is too large a job (at most {most} pieces); use fewer spans, axles or stations",
        )
        raise InputError(problem.format(most=MOST_PIECES), (key,)) from None


def factor_on(case: BeamCase, combination: int, load: Load) -> float:
    if not (case.combination and load.case):
        return 1.0
    return case.combination[combination].by_case.get(load.case, 0.0)


def factored(case: BeamCase, combination: int) -> BeamCase:
    """One combination's fixed loads, as an ordinary case. Self-weight has no size to multiply."""
    loads = []
    for load in case.load:
        if factor := factor_on(case, combination, load):
            sizes = {key: factor * size for key, size in load if key in _SIZES and size}
            loads.append(load.model_copy(update={**sizes, "case": None}))
    return case.model_copy(update={**_SINGLE, "load": tuple(loads)})


def _beam(case: BeamCase, combination: int) -> Beam:
    beam = model(factored(case, combination))
    weights = (factor_on(case, combination, w) for w in case.load if isinstance(w, SelfWeight))
    return replace(beam, specific_weight=beam.specific_weight * sum(weights))


def envelope_of(case: BeamCase) -> Envelope:
    numbers = range(len(case.combination) or 1)
    beams = [_beam(case, number) for number in numbers]
    if not (moving := case.moving):
        return Envelope(beams, None, [0.0] * len(beams))
    train = Train(np.array(moving.loads, dtype=float), np.cumsum([0.0, *moving.spacings]))
    return Envelope(beams, train, [factor_on(case, number, moving) for number in numbers])


def case_at(case: BeamCase, envelope: Envelope, peak: Peak) -> BeamCase:
    """The loading that gives the peak, as an ordinary case."""
    fixed = factored(case, peak.combination)
    axles = [Point.model_construct(type="point", x=a.x, P=a.force) for a in envelope.axles(peak)]
    return fixed.model_copy(update={"load": (*fixed.load, *axles)})


def axle_position(position: Numbers) -> Numbers:
    """To report: without the hair by which an axle stands clear of an end."""
    return position * (abs(position) > _NEAR_END) + 0.0


def loading_words(case: BeamCase, peak: Peak) -> Words:
    parts: list[Words] = []
    if case.combination:
        parts.append(f'"{case.combination[peak.combination].name}"')
    if case.moving and np.isnan(peak.position):
        parts.append(Text("移動荷重なし", "no train"))
    elif case.moving:
        place = Text("先頭軸 {x} mm {way}", "first axle at {x} mm {way}")
        parts.append(
            place.format(
                x=short(axle_position(peak.position)), way="→" if peak.direction > 0 else "←"
            )
        )
    return join(", ", parts)
