"""The result of a beam whose loading varies: envelopes, then the governing case in full."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from hipet86.calc.piecewise import Extreme
from hipet86.calc.stress.beam import BeamSolution, solve_beam
from hipet86.calc.stress.envelope import COMBINATION, DIRECTION, POSITION, VALUE, Envelope, Peak
from hipet86.calc.stress.influence import Stations
from hipet86.calc.stress.transfer import DEFLECTION, MOMENT, SHEAR
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words, join
from hipet86.drawing.page import Page
from hipet86.forms.result import Quantity, Result, Table, Value
from hipet86.handbook.members import report as member
from hipet86.programs.beam import checks, envelope_pages, loadings, original, report
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.combined import (
    axle_position,
    case_at,
    envelope_of,
    explained,
    loading_words,
)
from hipet86.programs.beam.influence_report import with_influence
from hipet86.programs.beam.stress_range import stress_range

_SIDES = (("max", Text(" 最大", ", max.")), ("min", Text(" 最小", ", min.")))
_QUANTITIES = {MOMENT: report.MOMENT, SHEAR: report.SHEAR, DEFLECTION: report.DEFLECTION}
_FIRST_AXLE = Text("先頭軸の位置", "First axle")
_DIRECTION = Text("向き (右が 1)", "Heading (1: right)")
_GOVERNING = Text("最大応力時: ", "At max. stress: ")


def calculate(case: BeamCase) -> Result:
    if case.method == "original" and (case.combination or case.moving):
        original.solve(case, report.model(case))  # which names the key that it has no place for
    if case.combination or case.moving:
        with explained("moving"):
            result = _enveloped(case, envelope_of(case))
    else:
        result = report.calculate(case)
    return with_influence(case, result, case.influence.x) if case.influence else result


def _enveloped(case: BeamCase, envelope: Envelope) -> Result:
    both = (1, -1)
    faces = list(envelope.per_moment.values())
    if np.array_equal(faces[0].coefficients, -faces[1].coefficients):
        del faces[0]  # a symmetric section's faces mirror each other
    extremes = {
        report.MAX_DEFLECTION: [envelope.peak(DEFLECTION, sign) for sign in both],
        report.MAX_MOMENT: [envelope.peak(MOMENT, sign) for sign in both],
        report.MAX_STRESS: [envelope.peak(MOMENT, sign, face) for face in faces for sign in both],
        report.MAX_SHEAR: [envelope.peak(SHEAR, sign) for sign in both],
        report.MAX_SHEAR_STRESS: [envelope.peak(SHEAR, s, envelope.per_shear) for s in both],
    }
    peaks = {quantity: _largest(found) for quantity, found in extremes.items()}
    worst = peaks[report.MAX_STRESS]
    governing = report.calculate(case_at(case, envelope, worst), envelope.beam_at(worst))
    given = [value.quantity for value in governing.values]
    peaks = {quantity: peak for quantity, peak in peaks.items() if quantity in given}
    values = [value for item in peaks.items() for value in _peak_values(case, *item)]
    taken = {value.quantity.name for value in values}
    values += [value for value in governing.values if value.quantity.name not in taken]
    cycle = stress_range(case, envelope)
    columns = partial(_columns, envelope)
    x = member.stations(lambda _: {}, case.output, envelope.beams[0].joints, envelope.breaks)
    reactions = _reactions(case, envelope)

    def pages() -> list[Page]:
        return [
            *envelope_pages.pages(case, envelope, extremes, peaks, reactions),
            cycle.page(),
            *(replace(page, title=_GOVERNING + page.title) for page in governing.pages),
        ]

    return Result(
        values=[*values, *cycle.values],
        tables=[
            *_tables(case, envelope, x.columns[member.X]),
            reactions,
            cycle.table,
            *(_of_governing_case(table) for table in governing.tables),
        ],
        draw=pages,
        warnings=[*_idle_cases(case), *_warnings(case, envelope, extremes, governing.warnings)],
        probe=member.probe(columns, envelope.length),
    )


def _of_governing_case(table: Table) -> Table:
    loaded = table.name in ("stations", "reactions")
    return replace(table, title=_GOVERNING + table.title) if loaded else table


def _largest(peaks: Sequence[Peak]) -> Peak:
    """The first of those that are equal but for rounding."""
    size = max(abs(peak.value) for peak in peaks)
    return next(peak for peak in peaks if abs(peak.value) >= (1 - 1e-9) * size)


def _peak_values(case: BeamCase, quantity: Quantity, peak: Peak) -> Iterator[Value]:
    def named(suffix: str, label: Words, unit: str = "") -> Quantity:
        return Quantity(f"{quantity.name}_{suffix}", join("", ["  ", label]), unit)

    yield from member.peak_values(quantity, Extreme(peak.x, peak.value))
    if case.combination:
        name = case.combination[peak.combination].name
        yield Value(named("combination", loadings.COMBINATION), name)
    if case.moving:
        on = not np.isnan(peak.position)
        yield Value(
            named("position", _FIRST_AXLE, "mm"), axle_position(peak.position) if on else None
        )
        yield Value(named("direction", _DIRECTION), int(peak.direction) if on else None)


def _sided(quantity: Quantity) -> list[Quantity]:
    name, label, unit = quantity
    return [Quantity(f"{name}_{side}", label + words, unit) for side, words in _SIDES]


def _bounds(envelope: Envelope, x: Array) -> dict[Quantity, Array]:
    found = {}
    for part, quantity in _QUANTITIES.items():
        size = max(np.abs(bound[VALUE]).max() for bound in envelope.along[part])
        bounds = envelope.bounds(part, Stations.at(x))
        for column, bound in zip(_sided(quantity), bounds, strict=True):
            member.denoised(bound[VALUE], size)
            found[column] = bound
    return found


def _columns(
    envelope: Envelope, x: Array, bounds: dict[Quantity, Array] | None = None
) -> dict[Quantity, Array]:
    columns = {q: bound[VALUE] for q, bound in (bounds or _bounds(envelope, x)).items()}
    moments = np.array([columns[quantity] for quantity in _sided(report.MOMENT)])
    for face, quantity in (("top", report.STRESS_TOP), ("bottom", report.STRESS_BOTTOM)):
        stresses = moments * Stations.at(x).read(envelope.per_moment[face]) + 0.0
        columns |= zip(_sided(quantity), (stresses.max(axis=0), stresses.min(axis=0)), strict=True)
    return columns


def _tables(case: BeamCase, envelope: Envelope, x: Array) -> list[Table]:
    bounds, causes = _bounds(envelope, x), {member.X: x}
    for (name, label, _), bound in bounds.items():
        if case.combination:
            number = Quantity(f"{name}_combination", label + Text(" の組合せ", ": combination"))
            causes[number] = bound[COMBINATION] + 1
        if case.moving:
            axle = Quantity(f"{name}_position", label + Text(" の先頭軸", ": first axle"), "mm")
            heading = Quantity(f"{name}_direction", label + Text(" の向き", ": heading"))
            causes |= {axle: axle_position(bound[POSITION]), heading: bound[DIRECTION]}
    return [
        Table(
            "envelope", Text("包絡値", "Envelope"), {member.X: x} | _columns(envelope, x, bounds)
        ),
        Table("governing", Text("包絡値を与える荷重", "What governs the envelope"), causes),
    ]


def _reactions(case: BeamCase, envelope: Envelope) -> Table:
    forces: dict[Quantity, Array] = {}
    for part, quantity in ((SHEAR, report.FORCE), (MOMENT, report.COUPLE._replace(name="couple"))):
        bounds = np.array(envelope.reactions(part))[:, VALUE]
        member.denoised(bounds, np.abs(bounds).max(initial=0.0))
        forces |= dict(zip(_sided(quantity), bounds, strict=True))
    columns = member.reaction_table(case.support, forces).columns
    return Table("reaction_envelope", Text("反力の包絡値", "Envelope of reactions"), columns)


def _idle_cases(case: BeamCase) -> Iterator[Text]:
    used = {name for combination in case.combination for name in combination.by_case}
    for name in dict.fromkeys(load.case for load in case.all_loads):
        if case.combination and name and name not in used:
            yield Text(
                'ケース "{name}" はどの組合せにもなく、その荷重は作用しません。'
                "factors に加えてください",
                'the case "{name}" is in no combination, so its loads never act; add it to factors',
            ).format(name=name)


def _warnings(
    case: BeamCase, envelope: Envelope, extremes: dict[Quantity, list[Peak]], first: Sequence[Text]
) -> list[Text]:
    """One of each kind, from the loading that is worst for it. `first` are at the peak stress."""

    def kind(warning: Text) -> str:
        return re.sub(r"-?\d[\d.]*(e[+-]?\d+)?", "", warning.en)

    def under(peak: Peak, warning: Text) -> Text:
        return warning + join("", [" (", loading_words(case, peak), ")"])

    def solved(peak: Peak) -> BeamSolution:
        return solve_beam(envelope.beam_at(peak))

    stressed, bent, sheared = (
        _largest(extremes[quantity])
        for quantity in (report.MAX_STRESS, report.MAX_DEFLECTION, report.MAX_SHEAR_STRESS)
    )
    found = {kind(warning): under(stressed, warning) for warning in first}
    sagging = replace(solved(bent), shear_stress=solved(sheared).shear_stress)
    for warning in checks.deformation(envelope.beam_at(bent), sagging, abs(stressed.value)):
        found[kind(warning)] = under(sheared if "von Mises" in warning.en else bent, warning)
    for peak in [*extremes[report.MAX_MOMENT], *extremes[report.MAX_DEFLECTION], *envelope.bays()]:
        for warning in checks.stability(envelope.beam_at(peak), solved(peak)):
            found.setdefault(kind(warning), under(peak, warning))
    return list(found.values())
