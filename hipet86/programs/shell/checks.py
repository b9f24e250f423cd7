"""Tests of the assumptions that a shell's result rests on."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hipet86.calc.piecewise import COINCIDENT
from hipet86.calc.stress import shell_limits as limits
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


def warnings(case: ShellCase, shell: Shell, exact: ShellSolution) -> Iterator[Text]:
    """Likely slips in the input come first, since they may explain the rest."""
    heated = any(span.dT for span in case.span)
    yield from unit_warnings(case.material, bool(shell.specific_weight), heated)
    yield from _buckling(shell, exact)
    yield from _unsupported_hold(case, shell, exact)
    yield from _sliding_supports(shell, exact)
    yield from _large_displacement(shell, exact)
    yield from _proportions(shell)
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
            **rounded(load=bay.load, critical=bay.load / bay.usage),
            **rounded(times=(_COLLAPSE_MARGIN * bay.usage) ** 0.4),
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
            **rounded(load=wall.load, critical=wall.load / wall.usage),
            **rounded(times=(_BUCKLING_MARGIN * wall.usage) ** 0.5),
        )
    if (column := limits.bowing(shell)) and column.usage * _BUCKLING_MARGIN > 1:
        yield Text(
            "{where} は圧縮 {load} N に対し、約 {critical} N で柱として座屈します。"
            "支持を加えるか半径を大きくしてください",
            "{where} buckles as a column at about {critical} N, and carries {load}; add supports, "
            "or widen it",
        ).format(
            where=between(column.start, column.end),
            **rounded(load=column.load, critical=column.load / column.usage),
        )


def _unsupported_hold(case: ShellCase, shell: Shell, solution: ShellSolution) -> Iterator[Text]:
    """A cone's bare edge turns an axial force into bending, which a cut through a shell lacks."""
    span, slack = shell.spans[0], COINCIDENT * shell.joints[-1]
    supported = any(s.x <= slack and s.type != "hinge" for s in case.support)
    if shell.held_at or supported or span.radius[0] == span.radius[1]:
        return
    r, h, flare = span.radius[0], span.thickness[0], span.radius[1] - span.radius[0]
    cos = span.length / np.hypot(span.length, flare)
    thrust = abs(solution.axial_reaction * flare / span.length) / (2 * np.pi * r)
    beta = (3 * (1 - shell.poisson**2)) ** 0.25 * np.sqrt(cos / (r * h))  # along the meridian
    hoop = 2 * thrust * beta * r / h
    if hoop > _MATTERS * abs(solution.largest_stress.value):
        yield Text(
            "支持のない左端が軸方向の反力 {force} N を受け、そこの応力が約 {hoop} MPa "
            "増えています。x = 0 に支持か、続きの径間を加えてください",
            "the left edge has no support, yet takes the axial reaction of {force} N, which adds "
            "about {hoop} MPa there; add the support at x = 0, or the span that continues it",
        ).format(**rounded(force=abs(solution.axial_reaction), hoop=hoop))


def _sliding_supports(shell: Shell, solution: ShellSolution) -> Iterator[Text]:
    """Pins on a cylinder are taken for rings, and a given axial force for the true one."""
    coned = any(span.radius[0] != span.radius[1] for span in shell.spans)
    holding = [item.x for item in shell.restraints if item.held and (item.clamped or coned)]
    stress = abs(solution.largest_stress.value)
    if len(holding) < 2 or shell.axial_force or not stress:
        return
    start, end, length = min(holding), max(holding), shell.joints[-1]
    force, held = limits.tied(shell, solution, start, end)
    if abs(held - stress) <= _MATTERS * stress:
        return
    if end - start >= (1 - 2 * COINCIDENT) * length:
        cure = Text("それには axial_force = {F} とします", "for that, set axial_force = {F}")
    else:
        cure = Text(
            "それには、その間だけをモデルにしてください",
            "for that, model only the part between them",
        )
    yield Text(
        "x = {a} と {b} mm の支持は軸方向に {slide} mm すべっています。両方が軸方向にも止めるなら、"
        "最大応力は {stress} MPa でなく {held} MPa です。{cure}",
        "the supports at x = {a} and {b} mm slide axially by {slide} mm; if both hold, the largest "
        "stress is {held} MPa, not {stress}; {cure}",
    ).format(
        a=short(start),
        b=short(end),
        cure=cure.format(F=short(force, 5)),
        **rounded(slide=abs(limits.slide(solution, start, end)), held=held, stress=stress),
    )


def _large_displacement(shell: Shell, solution: ShellSolution) -> Iterator[Text]:
    cure = Text("板を厚くするか大変形解析をしてください", "thicken it, or use a nonlinear analysis")
    if cone := limits.dishing(shell, solution, _MATTERS):
        if cone.gain < 0 and cone.rise > cone.thickness:
            way = Text(
                "平らになるので、実際の変位はもっと大きく、飛び移り座屈のおそれがあります",
                "it flattens, so it truly moves more, and may snap through",
            )
        else:
            way = Text(
                "張力で硬くなるので、実際の変位と応力はもっと小さくなります",
                "it stiffens as it stretches, so the true displacement and stress are lower",
            )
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


def _proportions(shell: Shell) -> Iterator[Text]:
    ratios = [min(np.divide(span.radius, span.thickness)) for span in shell.spans]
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
