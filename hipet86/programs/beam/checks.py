"""Tests of the assumptions that a beam's result rests on."""

from collections.abc import Iterator

import numpy as np

from hipet86.calc.piecewise import Extreme
from hipet86.calc.stress import beam_limits as limits
from hipet86.calc.stress.beam import Beam, BeamSolution
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.members.checks import (
    LARGE_SLOPE,
    between,
    rounded,
    unit_warnings,
    yield_warnings,
)
from hipet86.programs.beam.case import BeamCase

_SHEAR_SHARE = 0.15  # of the deflection; rolled beams of everyday length reach 0.1
_STIFFENING = 0.1
_PULL_SHARE = 0.1  # of the foundation's push; an endless beam under one load reaches 0.065
_NO_STRAIN = 1e-9  # less is rounding, as when every load stands on a support


def warnings(case: BeamCase, beam: Beam, solution: BeamSolution, peak: Extreme) -> Iterator[Text]:
    """Likely slips in the input come first, since they may explain the rest."""
    yield from unit_warnings(case.material, bool(beam.specific_weight), bool(beam.thermal_strains))
    yield from _impossible_section(beam, solution)
    yield from _buckling(beam, solution)
    yield from _large_deflection(beam, solution)
    yield from yield_warnings(case.material, peak)
    yield from _shear(beam, solution, abs(peak.value))
    yield from _lift_off(solution)


def stability(beam: Beam, solution: BeamSolution) -> Iterator[Text]:
    """For an envelope, in which any loading may be the one that buckles or lifts."""
    yield from _buckling(beam, solution)
    yield from _lift_off(solution)


def deformation(beam: Beam, solution: BeamSolution, bending_stress: float) -> Iterator[Text]:
    """For an envelope's loading of greatest deflection."""
    yield from _large_deflection(beam, solution)
    yield from _shear(beam, solution, bending_stress)


def _lift_off(solution: BeamSolution) -> Iterator[Text]:
    if not solution.foundation.any():
        return
    pull, push = limits.foundation_pull(solution)
    if pull > _PULL_SHARE * push:
        yield Text(
            "弾性床が梁を約 {pull} N で引き下げています(押す力は {push} N)。載せただけの梁は"
            "浮き上がり、たわみはもっと大きくなります。浮く部分の foundation を外してください",
            "the foundation holds the beam down with about {pull} N, and pushes with {push} N; "
            "a beam that only rests on it lifts off and deflects more: take foundation off the "
            "part that lifts",
        ).format(**rounded(pull=pull, push=push))


def _impossible_section(beam: Beam, solution: BeamSolution) -> Iterator[Text]:
    """The farthest fibre, I/Z, lies beyond the radius of gyration, and from h/2 to h."""
    section = solution.sections
    fibre = section.inertia / np.minimum(section.modulus_top, section.modulus_bottom)
    least = np.maximum(np.sqrt(section.inertia / section.area), section.depth / 2)
    # A rough Z or h, or a taper between two sound sections, may miss by a little.
    wrong = (fibre < least / 1.5) | (fibre > 1.5 * section.depth)
    if wrong.any():
        piece = int(wrong.argmax())
        span = np.searchsorted(beam.joints, solution.nodes.x[piece : piece + 2].mean())
        yield Text(
            "径間 {n} の A、I、Z、h はありえない組合せです(縁までの距離 I/Z = {fibre} mm)。"
            "cm の値が混じると 10〜10000 倍違います。すべて mm で指定してください",
            "no section has span {n}'s A, I, Z and h (its farthest fibre, I/Z, is at {fibre} mm); "
            "a value in cm is 10 to 10000 times too small: set them all in mm",
        ).format(n=span, **rounded(fibre=fibre[piece]))


def _buckling(beam: Beam, solution: BeamSolution) -> Iterator[Text]:
    if not (np.any(solution.sections.torsion) or np.any(solution.sections.wall_strain)):
        return
    # A distributed load reaches a flange through a floor, which is taken to brace it.
    flanged = np.asarray(solution.sections.warping) > 0
    unbraced = ~(flanged & bool(beam.distributed)) & (solution.foundation == 0)
    if bay := limits.tipping(solution, beam.modulus, unbraced):
        yield Text(
            "{where} は、支点の間に横補剛がなければ約 {critical} N·mm(この荷重の {share} %)で"
            "横倒れ座屈します。{spacing} mm 以下の間隔で補剛するか、幅を広げてください",
            "unless braced between supports, {where} buckles sideways at about {critical} N·mm, "
            "{share} % of this load; brace it every {spacing} mm or less, or widen it",
        ).format(
            where=between(bay.start, bay.end),
            share=short(100 * bay.critical / bay.moment, 2),
            **rounded(critical=bay.critical, spacing=bay.brace_spacing),
        )
    if wall := limits.wall_buckling(solution, beam.modulus):
        yield Text(
            "x = {x} mm の薄い板は、この荷重の約 {share} % で局部座屈します。板を厚くしてください",
            "the section's thin wall buckles at x = {x} mm under about {share} % of this load; "
            "thicken it",
        ).format(x=short(wall.x), share=short(100 / wall.value, 2))


def _large_deflection(beam: Beam, solution: BeamSolution) -> Iterator[Text]:
    if (slope := solution.slope.magnitude) > LARGE_SLOPE:
        excess = 16 * slope**2 / 35  # the first term of a cantilever's elastica
        yield Text(
            "たわみ角が {slope} rad に達し、微小たわみ理論の範囲({limit} rad)を超えています。"
            "実際のたわみは {share} % ほど小さくなります。剛性を上げるか大たわみ解析をしてください",
            "the slope reaches {slope} rad; small-deflection theory holds to about {limit} rad, "
            "and the true deflection is roughly {share} % less; stiffen the beam, or use a "
            "large-deflection analysis",
        ).format(
            slope=short(slope, 2), limit=LARGE_SLOPE, share=short(100 * excess / (1 + excess), 2)
        )
    if bay := limits.stretching(solution, beam.modulus, _STIFFENING):
        yield Text(
            "{where} の両端の固定は軸方向にすべるものとしています。すべらなければ、たわみは "
            "{free} mm でなく約 {sag} mm で、約 {tension} MPa の引張りが加わります。"
            "梁を高くするか大たわみ解析をしてください",
            "the clamps of {where} are taken to slide; if both hold axially, it sags about {sag} "
            "mm, not {free}, and carries about {tension} MPa of tension; deepen the beam, or use "
            "a large-deflection analysis",
        ).format(
            where=between(bay.start, bay.end),
            **rounded(free=bay.free_sag, sag=bay.sag, tension=bay.tension),
        )


def _shear(beam: Beam, solution: BeamSolution, bending_stress: float) -> Iterator[Text]:
    stress = abs(solution.shear_stress.largest.value)
    if stress <= _NO_STRAIN * beam.modulus:
        return
    bent = abs(solution.deflection.largest.value)
    total = bent if beam.shear_modulus else limits.deflection_with_shear(solution, beam)
    if total > (1 + _SHEAR_SHARE) * bent:
        yield Text(
            "短い梁です。ここで無視したせん断変形を含めると、たわみは {bent} mm でなく約 "
            "{total} mm です。shear_deformation を指定してください",
            "the beam is short: with shear deformation, which is left out, it deflects about "
            "{total} mm, not {bent}; set shear_deformation",
        ).format(**rounded(bent=bent, total=total))
    if (mises := np.sqrt(3) * stress) > (1 + _SHEAR_SHARE) * bending_stress:
        yield Text(
            "せん断応力が約 {stress} MPa(相当応力 {mises} MPa)で、曲げ応力 {bending} MPa より"
            "厳しくなります。ウェブはこの値で検討してください",
            "the shear stress, about {stress} MPa ({mises} von Mises), is worse than the "
            "{bending} MPa of bending; size the web for it",
        ).format(**rounded(stress=stress, mises=mises, bending=bending_stress))
