"""A shape, its load and its dimensions: a table that any case may hold."""

from collections.abc import Mapping
from math import isclose
from typing import Any, Literal

from hipet86.calc.crack.intensity import Range
from hipet86.calc.stress.concentration import Sizes, concentration_factor, ratio, ratio_terms
from hipet86.calc.stress.concentration_fits import Errors
from hipet86.calc.stress.concentration_limits import covered, estimated_factor
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact, short
from hipet86.core.text import Text, Words, join
from hipet86.forms.case import Model, choice, number
from hipet86.forms.validation import MISSING
from hipet86.handbook.notches.entry import LOADS, Loading, Shape
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.handbook.ranges import check_range, inequality

SIZES = ("D", "d", "h", "c", "r", "a", "b", "L", "t")
SMALLEST = 1e-6  # of any size or load; no ratio of them can then overflow or vanish
_TOLERATED = 0.05  # a fit that is lower than this gets a warning
_CHECKED_TO = 0.7  # the largest x of any finite-element result


def _size(ja: str, en: str, note: Words = "") -> Any:
    return number(Text(ja, en), "mm", default=None, least=SMALLEST, note=note)


def _check_ratio(limits: Range, sizes: Sizes) -> None:
    """Refuse the numerator of a ratio such as "2h/D" unless the ratio is within `limits`."""
    multiple, above, below = ratio_terms(limits.name)
    check_range(limits, sizes[above], sizes[below] / multiple, above)


class Notch(Model):
    """Which dimensions are needed depends on the shape. The properties are for a checked table."""

    shape: Literal[*SHAPES] = choice(  # type: ignore[valid-type]
        Text("形状", "Shape"), {name: shape.caption for name, shape in SHAPES.items()}
    )
    load: Literal["tension", "bending", "torsion"] = choice(Text("荷重の種類", "Load"), LOADS)
    D: float | None = _size("板幅・軸径 D", "Width or diameter D")
    d: float | None = _size("最小部・孔の寸法 d", "Neck or hole size d")
    h: float | None = _size("深さ・段の高さ h", "Depth or step h")
    c: float | None = _size("縁から孔の中心 c", "Edge to centre c")
    r: float | None = _size("半径 r", "Radius r")
    a: float | None = _size("長半径 a", "Semi-major axis a", Text("荷重に直角", "across the load"))
    b: float | None = _size("短半径 b", "Semi-minor axis b", Text("荷重の方向", "along the load"))
    L: float | None = _size(
        "広い部分の長さ L", "Wide length L", Text("空欄なら十分に長い", "blank if it is long")
    )
    t: float | None = _size(
        "板厚 t", "Thickness t", Text("荷重やモーメントに必要", "needed with a force or moment")
    )

    @classmethod
    def labels(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        shape = SHAPES.get(table.get("shape", ""))
        return {key: size.label for key, size in shape.sizes.items()} if shape else {}

    @property
    def entry(self) -> Shape:
        return SHAPES[self.shape]

    @property
    def loading(self) -> Loading:
        return self.entry.loads[self.load]

    @property
    def kind(self) -> tuple[str, str]:
        return self.shape, self.load

    @property
    def heading(self) -> Text:
        return join(", ", [self.entry.caption, Text(LOADS[self.load].ja, self.load)])

    @property
    def range_words(self) -> str:
        return self.entry.range_words(self.load)

    @property
    def sizes(self) -> dict[str, float]:
        """The dimensions given, and whichever of d and h follows from the other."""
        sizes = {key: float(value) for key in SIZES if (value := getattr(self, key)) is not None}
        if (cuts := self.entry.cuts) and "h" in sizes:
            sizes.setdefault("d", sizes["D"] - cuts * sizes["h"])
        elif cuts:
            sizes["h"] = (sizes["D"] - sizes["d"]) / cuts
        return sizes

    @property
    def x(self) -> float:
        return ratio(self.entry.x, self.sizes)

    @property
    def y(self) -> float:
        return ratio(self.entry.y, self.sizes)

    @property
    def factor(self) -> float:
        """Kt, by the handbook's fit."""
        return float(concentration_factor(self.loading.fit, self.x, self.y))

    @property
    def estimate(self) -> float | None:
        """Kt as finite elements would give it; None for a fit that they never show 5 % low."""
        fit = self.loading.fit
        return float(estimated_factor(fit, fit.errors, self.x, self.y)) if fit.errors else None

    @property
    def worst_factor(self) -> float:
        """The highest stress anywhere over the nominal, where a caution says that Kt is less."""
        factor, estimate = self.factor, self.estimate
        if estimate and 1 - factor / estimate > _TOLERATED:
            factor = estimate
        return max(factor, self.edge_factor, 1.0)

    @property
    def edge_factor(self) -> float:
        """The stress on a plate's straight edge over the nominal, where that may govern; or 0."""
        return self.loading.edge(self.x) if self.loading.edge else 0.0

    @property
    def collapse_factor(self) -> float:
        """The nominal stress over the yield stress when the net section is fully plastic."""
        return self.loading.nominal.collapse(self.x, self.y)

    @property
    def least_length(self) -> float | None:
        """The length in mm that the wide part of a stepped plate must pass; None for others."""
        if not (multiple := self.loading.least_length):
            return None
        sizes = self.sizes
        return float(sizes["D"] * multiple * (sizes["d"] / sizes["r"]) ** 0.25)

    def stress_per_load(self) -> float:
        """The nominal stress, in MPa, under 1 N or 1 N·mm; 0 in a body with no bounds."""
        if "t" in self.entry.sizes and self.t is None:
            problem = Text(
                "荷重やモーメントで与えるには必要です", "is needed with a force or moment"
            )
            raise InputError(problem, ("t",))
        per_load = self.loading.nominal.per_load
        return per_load(self.sizes) if per_load else 0.0

    def about(self) -> list[Words]:
        limits = Text("範囲: ", "Range: ") + self.range_words
        source = Text("出典: ", "Source: ") + self.loading.source
        return [self.heading, self.loading.nominal.formula, limits, source]

    def cautions(self) -> list[Text]:
        """Where the shape is within the range, but the fit is low or doubtful."""
        found, factor, estimate = [], self.factor, self.estimate
        errors = self.loading.fit.errors
        if errors and estimate and (shortfall := 1 - factor / estimate) > _TOLERATED:
            found.append(self._too_low(shortfall, estimate, errors))
        if factor < 1:
            found.append(
                Text("Kt < 1 は式の誤差です。実際は 1 以上です", "the true Kt is at least 1")
            )
        if self.x > _CHECKED_TO and not isclose(self.x, _CHECKED_TO):
            warning = Text(
                "{x} > {most} では式を有限要素法で確かめていません",
                "the fit is not checked by finite elements for {x} > {most}",
            )
            found.append(warning.format(x=self.entry.x, most=_CHECKED_TO))
        if self.edge_factor > factor:
            warning = Text(
                "板の縁の応力は{place}の {times} 倍です",
                "the edge of the plate carries {times} times the stress at the {place}",
            )
            place = Text("切欠き底", "notch") if self.entry.cuts else Text("孔の縁", "hole")
            found.append(warning.format(times=short(self.edge_factor / factor, 3), place=place))
        return found

    def _too_low(self, shortfall: float, estimate: float, errors: Errors) -> Text:
        warning = Text(
            "この式は約 {percent} % 低めです。有限要素法では Kt は約 {Kt}",
            "the fit is about {percent} % low here: finite elements give about {Kt}",
        ).format(percent=round(100 * shortfall), Kt=short(estimate, 3))
        if not covered(errors, self.x, self.y):
            return warning + Text(" (外挿)", " (extrapolated)")
        return warning + (Text(" (粗い分割)", " (coarse mesh)") if errors.coarse else "")

    def check(self) -> None:
        self.check_body()
        self.check_fit()

    def check_body(self) -> None:
        """That the keys are those of the shape, and that it can exist; it can then be drawn."""
        self._check_keys()
        sizes, cuts = self.sizes, self.entry.cuts
        if cuts and self.h is None:
            check_range(Range("d/D"), sizes["d"], sizes["D"], "d")
        elif self.entry.x:
            _check_ratio(self.entry.x_range(self.load), sizes)
        if cuts and not isclose(sizes["d"] + cuts * sizes["h"], sizes["D"]):
            problem = Text(
                "D, d と合いません。d か h の一方だけを指定してください",
                "does not agree with D and d; give just one of d and h",
            )
            raise InputError(problem, ("h",))
        if self.entry.y_body:
            _check_ratio(self.entry.y_body, sizes)

    def _check_keys(self) -> None:
        entry = self.entry
        takes = Text("この形状に指定できるのは {names} です", "this shape takes {names}")
        if self.load not in entry.loads:
            raise InputError(takes.format(names=", ".join(entry.loads)), ("load",))
        given = [key for key in SIZES if getattr(self, key) is not None]
        for key in given:
            if key not in entry.sizes:
                raise InputError(takes.format(names=", ".join(entry.sizes)), (key,))
        for key, size in entry.sizes.items():
            either = entry.cuts and key in ("d", "h")
            if size.offer and not {*(("d", "h") if either else (key,))} & {*given}:
                raise InputError(
                    MISSING + (Text(" (d か h)", " (d or h)") if either else ""), (key,)
                )

    def check_fit(self) -> None:
        """That the sharpness, and the length of a stepped plate, are within the formula's range."""
        key = self.entry.varied
        if (limits := self.entry.y_range(self.load)) and not limits.holds(self.y):
            problem = Text(
                "{value} は式の適用範囲外です。範囲は {ratio} ({sizes} mm) です",
                "{value} is outside the formula's range, {ratio} ({sizes} mm)",
            ).format(
                value=exact(self.sizes[key]),
                ratio=inequality(limits),
                sizes=inequality(self.varied_range),
            )
            raise InputError(problem, (key,))
        if self.L is not None and (least := self.least_length) and least >= self.L:
            problem = Text(
                "式の適用範囲外です。範囲は {ratio} (L > {least} mm) です",
                "is outside the formula's range, {ratio} (L > {least} mm)",
            )
            raise InputError(
                problem.format(ratio=self.loading.length_rule, least=short(least)), ("L",)
            )

    @property
    def varied_range(self) -> Range:
        """The range in mm of the dimension that runs down the table, with the others held."""
        key = self.entry.varied
        size = self.sizes[key]
        if sharpness := self.loading.y_range:
            return Range(key, size * self.y / sharpness[1], size * self.y / sharpness[0], False)
        limits = self.entry.x_range(self.load)
        return Range(key, 0.0, limits.high * size / self.x, limits.open_end)
