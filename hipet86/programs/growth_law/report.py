"""From a law or its measured points to values, tables and pages."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from hipet86.calc.crack.law_fit import CONSTANTS
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.core.units import AsGiven
from hipet86.drawing.page import Axis, Beside, Graph, Grid, Notes, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.fields import specs
from hipet86.forms.result import Probe, Quantity, Result, Table, Value, value_grid
from hipet86.handbook.growth_laws import curves, laws
from hipet86.handbook.growth_laws.codes import UnweldedSteel
from hipet86.handbook.growth_laws.curves import RANGE, RATE
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.growth_laws.materials import Library
from hipet86.handbook.growth_laws.modern import RatioTable
from hipet86.handbook.growth_laws.reach import ratio_warnings, untested_range_warnings
from hipet86.handbook.growth_laws.units import K_UNIT, RATE_UNIT
from hipet86.programs.growth_law.case import GrowthLawCase
from hipet86.programs.growth_law.fitting import Fitted, fitted
from hipet86.programs.growth_law.specimens import with_specimens
from hipet86.programs.growth_law.working import working

SCATTER = Quantity("scatter", Text("ばらつき s", "Scatter s"), "log10")
FITTED_RATE = Quantity("fitted_rate", Text("当てはめ値", "Fitted"), RATE_UNIT)
_INTENSITIES = {"dK_th": "ΔKth", "dK_c": "ΔKc", "K_c": "Kc", "dK_0": "ΔK0", "dK_1": "ΔK1"}
_SYMBOLS = {"C_th": "Cth+", "C_th_negative": "Cth-", "alpha": "α"}
_COEFFICIENTS = ("C", "C1", "C2")
_C_UNITS = f"({RATE_UNIT}, {K_UNIT})"
_ROWS, _MOST_LISTED = 31, 10
_WIDEST_BAND = 10.0  # decades of scatter, past which there is nothing to draw
_NONE = Text("なし", "none")
_IN_UNITS = Notes([Text("C は MPa√m と m/cycle の値", "C is for MPa√m and m/cycle")], Colour.CYAN)


def calculate(case: GrowthLawCase) -> Result:
    if case.law:
        values = _constants(case.law.resolved, case.R)
        pages = partial(_law_pages, case.law, case.R, values)
        tables = [_curve(case, case.law)]
        warnings = [*case.law.cautions(), *ratio_warnings(case.law, np.array([case.R]), np.ones(1))]
        if case.output.at:
            warnings += untested_range_warnings(case.law, min(case.output.at), case.R)
        steps = partial(working, case, case.law, values, tables[0])
        return Result(values, tables, pages, warnings, _probe(case.law, case.R), working=steps)
    found = fitted(case)
    values = [*_constants(found.model), Value(SCATTER, found.fit.scatter)]
    on_curve = found.model.law.rate(found.delta_k, case.R)
    columns = {RANGE: found.delta_k, RATE: found.rates, FITTED_RATE: on_curve}
    points = Table("points", Text("測定点と当てはめ値", "Measured and fitted rates"), columns)
    curve = _curve(case, found.model)
    result = Result(
        values,
        [curve, points],
        partial(_fit_pages, found, values),
        found.warnings,
        _probe(found.model, case.R),
        working=partial(working, case, found.model, values, curve, found),
    )
    return with_specimens(result, found.reduced, found.fit.residuals) if found.reduced else result


def _constants(model: GrowthLaw, ratio: float = 0.0) -> list[Value]:
    """A law's constants in MPa√m and m/cycle, whatever they were given in."""
    values, law = [], model.law
    if isinstance(model, RatioTable):  # it has no constants, but its ends at this R
        ends = zip(("dK_th", "dK_c"), curves.ends(law, ratio), strict=True)
        return [Value(Quantity(key, _INTENSITIES[key], K_UNIT), end) for key, end in ends]
    if isinstance(model, UnweldedSteel):
        threshold = float(law.threshold(ratio)) / model.k_size
        return _constants(model.stages(ratio).model_copy(update={"dK_th": threshold}))
    for key, spec in specs(type(model)).items():
        if spec.kind != "number" or spec.many:
            continue
        value, unit = getattr(model, key), str(spec.about.unit)
        if value is None and (spec.about.more or key in ("dK_0", "dK_1")):
            continue
        if key in _INTENSITIES:
            value, unit = value and value * model.k_size, AsGiven(K_UNIT)  # they go with C
        elif key in _COEFFICIENTS:
            value, unit = vars(law)[key.lower()], AsGiven(_C_UNITS)
        quantity = Quantity(key, (_INTENSITIES | _SYMBOLS).get(key, key), unit)
        values.append(Value(quantity, None, _NONE) if value is None else Value(quantity, value))
    return values


def _check_ratio(model: GrowthLaw, ratio: float) -> None:
    threshold, instability = curves.ends(model.law, ratio)
    if instability <= threshold * (1 + 1e-9):
        problem = Text(
            "この応力比では、下限界に達する前に ΔK = {k} MPa√m で破壊します",
            "at this ratio the crack fractures at ΔK = {k} MPa√m, before it reaches the threshold",
        )
        raise InputError(problem.format(k=short(instability)), ("R",))


def _rates(model: GrowthLaw, ratio: float, delta_k: Array, at: KeyPath) -> Array:
    rates = model.law.rate(delta_k, ratio)
    low, high = curves.ends(model.law, ratio)
    low = low if isinstance(model.resolved, laws.Table | RatioTable) else 0.0
    for index in np.flatnonzero((delta_k <= low) | (delta_k >= high))[:1]:
        problem = Text(
            "ΔK = {k} は進展則の範囲 {low}〜{high} MPa√m の外です",
            "ΔK = {k} is outside the range of the law, {low} to {high} MPa√m",
        )
        found = problem.format(k=short(delta_k[index]), low=short(low), high=short(high))
        raise InputError(found, (*at, int(index)) if at else ())
    if not np.isfinite(rates).all():
        raise OverflowError
    return rates


def _curve(case: GrowthLawCase, model: GrowthLaw) -> Table:
    _check_ratio(model, case.R)
    if case.output.at:
        delta_k = np.array(case.output.at, dtype=float)
    else:
        delta_k = np.geomspace(*curves.span(model, case.R), _ROWS)
        delta_k = np.union1d(delta_k, curves.kinks(model.law, delta_k[0], delta_k[-1]))
    rates = _rates(model, case.R, delta_k, ("output", "at"))
    return Table("curve", Text("き裂進展速度", "Growth rate"), {RANGE: delta_k, RATE: rates})


def _probe(model: GrowthLaw, ratio: float) -> Probe:
    def rate_at(delta_k: float) -> list[Value]:
        return [Value(RATE, float(_rates(model, ratio, np.array([delta_k]), ())[0]))]

    low, high = curves.ends(model.law, ratio)
    return Probe(RANGE, low, min(high, 2 * curves.span(model, ratio)[1]), rate_at)


def _grid(values: Sequence[Value]) -> Grid:
    """The constants as a grid, less C's units, which are too long for the column."""
    bare = {name: Quantity(name, name) for name in _COEFFICIENTS}
    return value_grid([v._replace(quantity=bare.get(v.quantity.name, v.quantity)) for v in values])


def _side(model: GrowthLaw, grid: Grid, notes: Sequence[Words] = ()) -> Panel:
    parts: list[Panel] = [curves.equation(type(model)), Notes([""]), grid]
    parts += [_IN_UNITS] * any(hasattr(model, key) for key in (*_COEFFICIENTS, "low"))
    return Stack([*parts, Notes(notes, Colour.CYAN)])


def _law_pages(model: GrowthLaw, ratio: float, values: list[Value]) -> list[Page]:
    """The law's curve beside its equation and constants (the paper's Fig. 13)."""
    material = model.material if isinstance(model, Library) else None
    model, grid = model.resolved, _grid(values)
    notes: list[Words] = []
    if isinstance(model, laws.Table):
        rows = [(short(k * model.k_size), short(r * model.rate_size)) for k, r in model.points]
        if len(rows) > _MOST_LISTED:
            rows[_MOST_LISTED - 2 : -1] = [(":", ":")]
        grid = Grid(rows, [(RANGE.label, RATE.label), (RANGE.unit, RATE.unit)], "r")
    elif isinstance(model, RatioTable):
        ratios = ", ".join(short(one) for one in sorted(curve.R for curve in model.curve))
        notes = [Text("点線: 与えた曲線、R = ", "Dotted: the curves given, at R = ") + ratios]
    elif curves.ends(model.law, ratio) != (0, np.inf):
        notes = ["", Text("破線: 進展の限界", "Dashed: where the law ends")]
    graph: Panel = curves.law_graph(model, ratio)
    if material:
        graph = Stack([graph, Notes(material.credentials())])
    body = Beside([graph, _side(model, grid, notes)], [4, 3])
    title = material.name if material else model.caption
    return [Page(title + Text(": き裂進展速度曲線", ": growth rate curve"), body)]


def _fit_pages(found: Fitted, values: list[Value]) -> list[Page]:
    fit = found.fit
    band = 10 ** (2 * fit.scatter) if fit.scatter and fit.scatter < _WIDEST_BAND else None
    label = Text("測定 {n} 点", "{n} points").format(n=len(found.rates))
    dots = partial(Series, found.delta_k, colour=Colour.YELLOW, dash=None, marker="circle")
    graph = curves.law_graph(found.model, 0.0, [dots(found.rates, label)], band)

    notes: list[Words] = []
    if held := [_INTENSITIES.get(name, name) for name in CONSTANTS if name in found.held]:
        notes.append(Text("固定: ", "Held fixed: ") + ", ".join(held))
    if band:
        factor = Text("±2s は速度で {f} 倍", "±2s is a factor of {f}")
        notes.append(factor.format(f=short(band, 3)))
    side = _side(found.model, _grid(values), notes)

    across = np.array([found.delta_k.min(), found.delta_k.max()])
    lines = [
        Series(across, np.full(2, sign * 2 * fit.scatter), name, Colour.GREEN, Dash.DOTTED)
        for sign, name in ((1, "±2s"), (-1, ""))
        if fit.scatter
    ]
    misfit = Axis(Text("log10(測定値/当てはめ値)", "log10(measured/fitted)"))
    residuals = Graph(graph.x, misfit, [*lines, dots(fit.residuals, label)])
    return [
        Page(Text("最小二乗法による当てはめ", "Least-squares fit"), Beside([graph, side], [4, 3])),
        Page(Text("当てはめのばらつき", "Scatter about the fit"), residuals),
    ]
