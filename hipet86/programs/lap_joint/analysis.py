"""The joint under each of its loads, and under other assumptions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple

from hipet86.calc.fatigue.strain_life import Metal
from hipet86.calc.fem.lap_joint import LapJoint, Outcome, Spot, cycled, joint_body
from hipet86.calc.fem.space import Space
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.progress import stage
from hipet86.core.text import Text
from hipet86.handbook.meshes.options import explained
from hipet86.programs.lap_joint.case import FINENESS, SIDES, Hook, LapJointCase

_COARSER = 1.6


@dataclass(frozen=True)
class Analysis:
    space: Space
    outcomes: dict[float, Outcome]  # by load


class Trial(NamedTuple):
    name: str
    label: Text
    ratios: list[float | None]  # of the life on each side, to that without the change


def life(case: LapJointCase, spot: Spot) -> float:
    cycles = case.metal.initiation(spot.stress_max, spot.strain_amplitude)
    if not cycles:
        problem = Text("最初の負荷で破壊します", "the joint breaks on its first loading")
        raise InputError(problem, ("loads",))
    return cycles / case.initiation_fraction


def analyse(case: LapJointCase, loads: tuple[float, ...], fineness: float) -> Analysis:
    with explained(("retreating", "height"), ("loads",)):
        rising = tuple(sorted(set(loads)))
        return _analysed(case.joint, case.metal, case.nu, fineness, rising, case.R)


@lru_cache(maxsize=16)
def _analysed(
    joint: LapJoint,
    metal: Metal,
    nu: float,
    fineness: float,
    loads: tuple[float, ...],
    ratio: float,
) -> Analysis:
    body, outcomes = joint_body(joint, metal, nu, fineness), {}
    results = cycled(body, loads, ratio)
    for done, load in enumerate(loads):
        with stage(done / len(loads), (done + 1) / len(loads)):
            outcomes[load] = next(results)
    return Analysis(body.space, outcomes)


def middle_load(case: LapJointCase) -> float:
    return sorted(case.loads)[len(case.loads) // 2]


def _lives(case: LapJointCase, fineness: float) -> list[float]:
    load = middle_load(case)
    spots = analyse(case, (load,), fineness).outcomes[load].spots
    return [life(case, spots[side]) for side in SIDES]


class Refinement(NamedTuple):
    """One side's worst point at the middle load, on a coarser mesh and on the case's own."""

    rough: Spot
    fine: Spot

    @property
    def error(self) -> float:
        """Per cent, in σmax·εa."""
        return 100 * abs(self.rough.parameter / self.fine.parameter - 1)


def refinement(case: LapJointCase, analysis: Analysis) -> Refinement:
    """The middle load on a coarser mesh and on the case's own, for the side that moved more."""
    load = middle_load(case)
    rough = analyse(case, (load,), FINENESS[case.mesh] / _COARSER).outcomes[load].spots
    fine = analysis.outcomes[load].spots
    return max((Refinement(rough[side], fine[side]) for side in SIDES), key=lambda r: r.error)


def _stretched(hook: Hook, factor: float) -> Hook:
    return hook.model_copy(update={"start": hook.crest + factor * (hook.start - hook.crest)})


def trials(case: LapJointCase, analysis: Analysis) -> Iterator[Trial]:
    """A change that cannot be built or solved has no ratios."""
    free, hook = (
        Text("つかみまでの長さ ×", "Free length ×"),
        Text("後退側の立上り ×", "Retreating rise ×"),
    )
    changes: list[tuple[str, Text, Mapping[str, object]]] = [
        *(
            (f"free_length_{name}", free + short(k), {"free_length": k * case.free_length})
            for name, k in (("halved", 0.5), ("doubled", 2))
        ),
        *(
            (f"rise_{name}", hook + short(k), {"retreating": _stretched(case.retreating, k)})
            for name, k in (("halved", 0.5), ("doubled", 2))
        ),
        (
            "flat_advancing",
            Text("前進側のフックなし", "No advancing hook"),
            {"advancing": case.advancing.model_copy(update={"height": 0.0, "tip_height": 0.0})},
        ),
        (
            "radius_doubled",
            Text("先端の半径 ×2", "Root radius ×2"),
            {"root_radius": 2 * case.root_radius},
        ),
        (
            "other_rotation",
            Text("回転を無視", "Rotation ignored")
            if case.rotation
            else Text("回転を考慮", "Large rotation"),
            {"rotation": not case.rotation},
        ),
    ]
    spots = analysis.outcomes[middle_load(case)].spots
    base = [life(case, spots[side]) for side in SIDES]
    for done, (name, label, change) in enumerate(changes):
        varied = case.model_copy(update=change)
        try:
            varied.check_geometry()
            with stage(done / len(changes), (done + 1) / len(changes)):
                lives = _lives(varied, FINENESS[case.mesh])
        except InputError:
            lives = [inf, inf]
        yield Trial(
            name, label, [a / b if a + b < inf else None for a, b in zip(lives, base, strict=True)]
        )
