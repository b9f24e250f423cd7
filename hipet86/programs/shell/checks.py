"""Tests of the assumptions that a shell's result rests on."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hipet86.calc.piecewise import COINCIDENT
from hipet86.calc.stress import shell_limits as limits
from hipet86.calc.stress.shell import slides, solve_shell
from hipet86.calc.stress.shell_model import Shell, ShellSolution
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.members.checks import (
    LARGE_SLOPE,
    between,
    rounded,
    unit_warnings,
    yield_warnings,
)
from hipet86.programs.shell.case import ShellCase

_THIN = 10  # r/h
_MATTERS = 0.1  # a change in the result, or in the shape that gives it
_COLLAPSE_MARGIN = 3  # as pressure vessel codes keep on a perfect shell's collapse
_BUCKLING_MARGIN = 2
_LARGE_STRAIN = 0.05
_THIN_PLATE = 5  # r/h
_GENTLE_BEND = 3  # the meridian's radius of curvature over h
_FLATTENS = Text(
    "平らになるので、実際の変位はもっと大きく、飛び移り座屈のおそれがあります",
    "it flattens, so it truly moves more, and may snap through",
)
_STIFFENS = Text(
    "張力で硬くなるので、実際の変位と応力はもっと小さくなります",
    "it stiffens as it stretches, so the true displacement and stress are lower",
)


def warnings(case: ShellCase, shell: Shell, exact: ShellSolution) -> Iterator[Text]:
    """Likely slips in the input come first, since they may explain the rest."""
    heated = any(span.dT or span.T for span in case.span)
    yield from unit_warnings(case.material, bool(shell.specific_weight), heated)
    yield from _buckling(shell, exact)
    yield from _unsupported_hold(case, shell, exact)
    yield from _sliding_supports(case, shell, exact)
    yield from _large_displacement(shell, exact)
    yield from _bulging_head(exact)
    yield from _proportions(shell)
    yield from _head_proportions(shell)
    yield from yield_warnings(case.material, exact.largest_stress)
    if case.method == "original" and any(span.radius[0] != span.radius[1] for span in shell.spans):
        yield Text(
            "原論文の解法は円錐を階段状の円筒で近似するため、要素を増やしても差が残ります",
            "the original method makes a cone a staircase, so a gap remains however many elements",
        )


def _buckling(shell: Shell, solution: ShellSolution) -> Iterator[Text]:
    if (bay := limits.collapse(shell)) and bay.usage * _COLLAPSE_MARGIN > 1:
        yield Text(
            "{where} は外圧 {load} MPa に対し、真円でも約 {critical} MPa で座屈します。"
            "{margin} 倍の余裕には、板厚を {times} 倍にするか、補強リング(pinned)を加えてください",
            "{where} buckles at about {critical} MPa outside even if perfectly round, and carries "
            "{load}; for a margin of {margin}, make the wall {times} times as thick, or add rings "
            "(pinned supports)",
        ).format(
            where=between(bay.start, bay.end),
            margin=_COLLAPSE_MARGIN,
            **rounded(load=bay.load, critical=bay.critical),
            **rounded(times=(_COLLAPSE_MARGIN * bay.usage) ** 0.4),
        )
    if (head := limits.head_collapse(shell)) and head.usage * _COLLAPSE_MARGIN > 1:
        yield Text(
            "鏡板は外圧 {load} MPa に対し、実際には約 {critical} MPa で座屈します。"
            "{margin} 倍の余裕には、head.thickness を {times} 倍にしてください",
            "a real head buckles at about {critical} MPa outside, and this one carries {load} MPa; "
            "for a margin of {margin}, make head.thickness {times} times as much",
        ).format(
            margin=_COLLAPSE_MARGIN,
            **rounded(load=head.load, critical=head.critical),
            **rounded(times=(_COLLAPSE_MARGIN * head.usage) ** 0.5),
        )
    if (wall := limits.wrinkling(shell, solution)).usage * _BUCKLING_MARGIN > 1:
        yield Text(
            "x = {x} mm の子午線方向の圧縮 {load} MPa に対し、実際の殻は約 {critical} MPa で座屈"
            "します。{margin} 倍の余裕には、板厚を {times} 倍にしてください",
            "a real wall buckles at about {critical} MPa of meridional compression, and x = {x} mm "
            "carries {load}; for a margin of {margin}, make it {times} times as thick",
        ).format(
            x=short(wall.start),
            margin=_BUCKLING_MARGIN,
            **rounded(load=wall.load, critical=wall.critical),
            **rounded(times=(_BUCKLING_MARGIN * wall.usage) ** 0.5),
        )
    if (column := limits.bowing(shell, solution)) and column.usage * _BUCKLING_MARGIN > 1:
        yield Text(
            "{where} は圧縮 {load} N に対し、約 {critical} N で柱として座屈します。"
            "支持を加えるか半径を大きくしてください",
            "{where} buckles as a column at about {critical} N, and carries {load}; add supports, "
            "or widen it",
        ).format(
            where=between(column.start, column.end),
            **rounded(load=column.load, critical=column.critical),
        )


def _unsupported_hold(case: ShellCase, shell: Shell, solution: ShellSolution) -> Iterator[Text]:
    """A cone's bare edge turns an axial force into bending, which a cut through a shell lacks."""
    x, end = shell.holds[0], 1 if shell.poles[0] else 0
    span, slack = shell.spans[-end], COINCIDENT * shell.joints[-1]
    supported = any(abs(s.x - x) <= slack and s.type != "hinge" for s in case.support)
    if supported or all(shell.poles) or span.radius[0] == span.radius[1]:
        return
    r, h, flare = span.radius[end], span.thickness[end], span.radius[1] - span.radius[0]
    cos = span.length / np.hypot(span.length, flare)
    thrust = abs(solution.axial_reaction * flare / span.length) / (2 * np.pi * r)
    beta = (3 * (1 - shell.poisson**2)) ** 0.25 * np.sqrt(cos / (r * h))  # along the meridian
    hoop = 2 * thrust * beta * r / h
    if hoop > _MATTERS * abs(solution.largest_stress.value):
        yield Text(
            "支持のない{side}端が軸方向の反力 {force} N を受け、そこの応力が約 {hoop} MPa "
            "増えています。x = {x} mm に支持か、続きの径間を加えてください",
            "the {side} edge has no support, yet takes the axial reaction of {force} N, which adds "
            "about {hoop} MPa there; add the support at x = {x} mm, or the span that "
            "continues it",
        ).format(
            side=Text("右", "right") if end else Text("左", "left"),
            x=short(x),
            **rounded(force=abs(solution.axial_reaction), hoop=hoop),
        )


def _sliding_supports(case: ShellCase, shell: Shell, solution: ShellSolution) -> Iterator[Text]:
    """Pins on a cylinder are taken for rings, and a given axial force for the true one."""
    coned = any(span.radius[0] != span.radius[1] for span in shell.spans)
    holding = [item.x for item in shell.restraints if item.held and (item.clamped or coned)]
    stress = abs(solution.largest_stress.value)
    if len(holding) < 2 or shell.axial_force or case.axial_supports or not stress:
        return
    start, end = min(holding), max(holding)
    held = abs(solve_shell(replace(shell, holds=(start, end))).largest_stress.value)
    slide = abs(slides(solution, np.array([start, end]))[0])
    if abs(held - stress) <= _MATTERS * stress:
        return
    yield Text(
        "x = {a} と {b} mm の支持は軸方向に {slide} mm すべっています。両方が軸方向にも止めるなら、"
        "最大応力は {stress} MPa でなく {held} MPa です。それには両方を axial = true とします",
        "the supports at x = {a} and {b} mm slide axially by {slide} mm; if both hold, the largest "
        "stress is {held} MPa, not {stress} MPa; for that, set axial = true on both",
    ).format(
        a=short(start),
        b=short(end),
        **rounded(slide=slide, held=held, stress=stress),
    )


def _large_displacement(shell: Shell, solution: ShellSolution) -> Iterator[Text]:
    cure = Text("板を厚くするか大変形解析をしてください", "thicken it, or use a nonlinear analysis")
    if cone := limits.dishing(shell, solution, _MATTERS):
        way = _FLATTENS if cone.gain < 0 and cone.rise > cone.thickness else _STIFFENS
        yield Text(
            "変位が大きすぎます。{where} の高さ {rise} mm が軸方向に {gain} mm(板厚の {times} 倍)"
            "変わります。{way}。{cure}",
            "large displacement: the {rise} mm rise of {where} changes axially by {gain} mm, "
            "{times} times the wall; {way}; {cure}",
        ).format(
            where=between(*(float(short(x, 3)) for x in (cone.start, cone.end))),
            way=way,
            cure=cure,
            **rounded(rise=cone.rise, gain=abs(cone.gain), times=abs(cone.gain) / cone.thickness),
        )
        return
    radii = shell.wall(solution.moment.edges, np.array([0.5])).r[:, 0]
    strain, slope = (
        (solution.radial_displacement.magnitudes / radii).max(),
        solution.slope.magnitude,
    )
    if slope > LARGE_SLOPE or strain > _LARGE_STRAIN:
        yield Text(
            "変位が大きすぎます。壁が {slope} rad 回り、半径が {share} % 変わるので、結果も"
            "その程度の割合でずれます。{cure}",
            "large displacement: the wall turns by {slope} rad and its radius changes by {share} "
            "%, so the results are out by a like share; {cure}",
        ).format(slope=short(slope, 2), share=short(100 * strain, 2), cure=cure)


def _bulging_head(solution: ShellSolution) -> Iterator[Text]:
    if not (head := solution.head):
        return
    gain = float(head.axial_displacement.coefficients[:, 1:].sum())
    depth, thickness = head.shape.depth, head.shape.thickness
    if abs(gain) > max(thickness / 2, _MATTERS * depth):
        yield Text(
            "変位が大きすぎます。鏡板の中心が縁に対して {gain} mm(板厚の {times} 倍)動きます。"
            "{way}。head.thickness を増やすか大変形解析をしてください",
            "large displacement: the head's centre moves {gain} mm against its rim, {times} times "
            "its thickness; {way}; raise head.thickness, or use a nonlinear analysis",
        ).format(
            way=_FLATTENS if gain < 0 and depth > thickness else _STIFFENS,
            **rounded(gain=abs(gain), times=abs(gain) / thickness),
        )


def _head_proportions(shell: Shell) -> Iterator[Text]:
    if not (head := shell.head):
        return
    if (ratio := head.tightest_radius / head.thickness) < _GENTLE_BEND:
        # Winkler's curved bar: the inner face, over the straight bar's.
        yield Text(
            "鏡板の最小の曲率半径は板厚の {ratio} 倍しかなく、そこの内面の曲げ応力は約 {share} % "
            "高くなります。丸みを大きくしてください",
            "the head's tightest radius is only {ratio} times its thickness, so bending stresses "
            "the inner face there about {share} % more; make the curve gentler",
        ).format(ratio=short(ratio, 3), share=short(100 / (3 * ratio - 1), 2))
    if not head.depth and (ratio := head.radius / head.thickness) < _THIN_PLATE:
        yield Text(
            "平板の鏡板は厚板です(r/h = {ratio} < {thin})。せん断でたわみが最大約 {share} % 増え、"
            "隅の応力も不確かです。ソリッド要素で確認してください",
            "the flat head is a thick plate (r/h = {ratio} < {thin}): shear adds up to about "
            "{share} % to its deflection, and the corner's stress is rough; check it by solid "
            "elements",
        ).format(
            ratio=short(ratio, 3),
            thin=_THIN_PLATE,
            share=short(400 / ((1 - shell.poisson) * ratio**2), 2),
        )


def _proportions(shell: Shell) -> Iterator[Text]:
    # Every cone is thick at its apex, where pressure hardly stresses it.
    ratios = [
        min(r / h for r, h in zip(s.radius, s.thickness, strict=True) if r) for s in shell.spans
    ]
    if (ratio := min(ratios)) < _THIN:
        # Lamé's hoop less radial stress at the bore, over the thin wall's pr/h.
        excess = (1 + 1 / (2 * ratio)) ** 2 - 1
        yield Text(
            "径間 {n} は厚肉です(r/h = {ratio:.3g} < {thin})。半径方向の応力を含めると、圧力による"
            "内面の応力強さは約 {share} % 高くなります。厚肉円筒の式で確認してください",
            "span {n} has a thick wall (r/h = {ratio:.3g} < {thin}): with the radial stress, "
            "pressure stresses the bore about {share} % more; check it by thick-cylinder formulas",
        ).format(
            n=int(np.argmin(ratios)) + 1, ratio=ratio, thin=_THIN, share=short(100 * excess, 2)
        )
    for number, (left, right) in enumerate(pairwise(shell.spans), start=1):
        step = abs(right.radius[0] - left.radius[1])
        if step > max(left.thickness[1], right.thickness[0]):
            yield Text(
                "径間 {n} の右で半径が {step:.3g} mm 変わります。段差の円板は変形しないものとし、"
                "その応力は求めません。求めるには短い円錐の径間にしてください",
                "the radius steps by {step:.3g} mm after span {n}; the flat ring there is taken "
                "to carry the load across without deforming; to find its own stress, make it a "
                "short cone",
            ).format(n=number, step=step)
            break
