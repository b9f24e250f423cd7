"""The joint under each of its loads, and under other assumptions."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple

from hipet86.calc.fatigue.strain_life import Metal
from hipet86.calc.fem.lap_joint import LapJoint, Outcome, cycled, joint_body
from hipet86.calc.fem.slit_spots import OutsideMetal, Spot, averaged, surface_spots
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
    spots: dict[float, dict[str, Spot]]  # by load, then by side or by one of the case's places


class Trial(NamedTuple):
    name: str
    label: Text
    ratios: dict[str, float | None]  # at each side and place: of the life, to the unchanged one


def life(case: LapJointCase, spot: Spot) -> float:
    cycles = case.metal.initiation(spot.stress_max, spot.strain_amplitude)
    if not cycles:
        problem = Text("最初の負荷で破壊します", "the joint breaks on its first loading")
        raise InputError(problem, ("loads",))
    return cycles / case.initiation_fraction


def analyse(case: LapJointCase, loads: tuple[float, ...], fineness: float) -> Analysis:
    with explained(("retreating", "height"), ("loads",)):
        rising = tuple(sorted(set(loads)))
        space, outcomes = _solved(case.joint, case.metal, case.nu, fineness, rising, case.R)
    spots = {load: _critical(case, space, outcome) for load, outcome in outcomes.items()}
    return Analysis(space, outcomes, spots)


def _worst(spots: Iterable[Spot]) -> Spot:
    return max(spots, key=lambda spot: spot.parameter)


def _critical(case: LapJointCase, space: Space, outcome: Outcome) -> dict[str, Spot]:
    """Where σmax·εa is greatest. A crest is parted from its tip halfway between the two."""
    found: dict[str, Spot] = {}
    for side in SIDES:
        hook: Hook = getattr(case, side)
        spots = surface_spots(space, outcome, side)
        if hook.tip:
            halfway = (hook.crest + hook.tip) / 2
            crest = _worst(spot for spot in spots if abs(spot.x) > halfway)
            tip = _worst(spot for spot in spots if abs(spot.x) <= halfway)
            tip = _at_root(case, space, outcome, tip)
            found |= {f"{side}_crest": crest, f"{side}_tip": tip, side: _worst([crest, tip])}
        else:
            found[side] = _at_root(case, space, outcome, _worst(spots))
    return found


def _at_root(case: LapJointCase, space: Space, outcome: Outcome, spot: Spot) -> Spot:
    if not case.averaging_length:
        return spot
    try:
        return averaged(space, outcome, spot, case.averaging_length)
    except OutsideMetal:
        problem = Text(
            "この大きさの正方形は、先端のまわりの金属からはみ出します",
            "a square of this size does not fit in the metal at the root",
        )
        raise InputError(problem, ("averaging_length",)) from None


@lru_cache(maxsize=16)
def _solved(
    joint: LapJoint,
    metal: Metal,
    nu: float,
    fineness: float,
    loads: tuple[float, ...],
    ratio: float,
) -> tuple[Space, dict[float, Outcome]]:
    body, outcomes = joint_body(joint, metal, nu, fineness), {}
    results = cycled(body, loads, ratio)
    for done, load in enumerate(loads):
        with stage(done / len(loads), (done + 1) / len(loads)):
            outcomes[load] = next(results)
    return body.space, outcomes


def middle_load(case: LapJointCase) -> float:
    return sorted(case.loads)[len(case.loads) // 2]


def _lives(case: LapJointCase, fineness: float) -> dict[str, float]:
    load = middle_load(case)
    spots = analyse(case, (load,), fineness).spots[load]
    return {place: life(case, spot) for place, spot in spots.items()}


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
    rough = analyse(case, (load,), FINENESS[case.mesh] / _COARSER).spots[load]
    fine = analysis.spots[load]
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
    spots = analysis.spots[middle_load(case)]
    base = {place: life(case, spot) for place, spot in spots.items()}
    for done, (name, label, change) in enumerate(changes):
        varied = case.model_copy(update=change)
        try:
            varied.check_geometry()
            with stage(done / len(changes), (done + 1) / len(changes)):
                lives = _lives(varied, FINENESS[case.mesh])
        except InputError:
            lives = dict.fromkeys(base, inf)
        ratios = {at: lives[at] / n if lives[at] + n < inf else None for at, n in base.items()}
        yield Trial(name, label, ratios)
