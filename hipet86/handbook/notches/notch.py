"""A shape, its load and its dimensions: a table that any case may hold."""

from collections.abc import Mapping
from math import isclose, pi, sqrt
from typing import Any, Literal

from hipet86.calc.crack.intensity import Range
from hipet86.calc.stress import concentration, concentration_bias
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact, short
from hipet86.core.text import Text, Words, join
from hipet86.forms.case import Model, choice, number
from hipet86.forms.validation import MISSING
from hipet86.handbook.notches.handbook import LOADS, SHAPES, Loading, Shape
from hipet86.handbook.ranges import check_range, inequality

SIZES = ("D", "d", "h", "c", "r", "a", "b", "L", "t")
SMALLEST = 1e-6  # of any size or load; no ratio of them can then overflow or vanish
_TOLERATED = 0.05  # a fit that is lower than this gets a warning
_SHOULDER_LENGTH = {"tension": 3.0, "bending": 0.8}  # the least L/D, times (r/d)^¼
_CHECKED_TO = 0.7  # the largest x of any finite-element result


def _size(ja: str, en: str, note: Words = "") -> Any:
    return number(Text(ja, en), "mm", default=None, least=SMALLEST, note=note)


class Notch(Model):
    """Which dimensions are needed depends on the shape. The properties are for a checked table."""

    shape: Literal[
        "plate_double_notch",
        "shaft_groove",
        "plate_shoulder",
        "shaft_shoulder",
        "plate_single_notch",
        "plate_hole",
        "plate_eccentric_hole",
        "plate_elliptical_hole",
        "half_plane_notch",
        "shaft_hole",
    ] = choice(Text("形状", "Shape"), {name: shape.caption for name, shape in SHAPES.items()})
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
    def fit(self) -> concentration.Fit:
        return concentration.FITS[self.kind]

    @property
    def sizes(self) -> dict[str, float]:
        """Those given, and whichever of d and h follows from the other."""
        sizes = {key: float(value) for key in SIZES if (value := getattr(self, key)) is not None}
        if (cuts := self.entry.cuts) and "h" in sizes:
            sizes.setdefault("d", sizes["D"] - cuts * sizes["h"])
        elif cuts:
            sizes["h"] = (sizes["D"] - sizes["d"]) / cuts
        return sizes

    @property
    def x(self) -> float:
        return self._ratio(self.entry.x)

    @property
    def y(self) -> float:
        return self._ratio(self.entry.y)

    def _ratio(self, name: str) -> float:
        """Of a name such as "2h/D"; zero for a ratio that the shape does not have."""
        if not name:
            return 0.0
        sizes = self.sizes
        return float(name[:-3] or 1) * sizes[name[-3]] / sizes[name[-1]]

    @property
    def factor(self) -> float:
        """Kt, by the handbook's fit."""
        return float(self.fit.factor(self.x, self.y))

    @property
    def estimate(self) -> float | None:
        """Kt as finite elements would give it; None for a fit that they never show 5 % low."""
        if self.kind not in concentration_bias.ERRORS:
            return None
        return float(concentration_bias.estimate(self.kind, self.x, self.y))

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
        if self.kind == ("plate_hole", "bending"):
            return 1 / self.x
        if self.kind == ("plate_single_notch", "tension"):
            # Beside the notch the force is off centre; it tells most where the width is 1.5d.
            share = max(1 - self.x, 2 / 3)
            return share * (4 - 3 * share)
        return 0.0

    @property
    def collapse_factor(self) -> float:
        """The nominal stress over the yield stress when the net section is fully plastic."""
        x = self.x
        if self.kind == ("plate_hole", "bending"):
            return 1.5 * x * (1 - x**2) / (1 - x**3)
        if self.shape == "plate_eccentric_hole":
            # In widths. A strip of the far edge yields in compression, to balance the hole.
            hole, offset = 2 * x * self.y, 0.5 - self.y
            strip = 0.5 - sqrt(0.25 - hole * offset)
            return (1 - hole - 2 * strip) * concentration.eccentric_net_ratio(x, self.y)
        if self.load == "tension":
            return 1 - 4 * x / pi if self.shape == "shaft_hole" else 1.0
        if self.shape.startswith("plate"):
            return 1.5
        # A cross hole takes out a strip, d wide, across the shaft.
        hole = x if self.shape == "shaft_hole" else 0.0
        if self.load == "bending":
            return (16 / 3 - 8 * hole) / pi
        return (4 / 3 - 4 * hole / pi) / sqrt(3)

    @property
    def least_length(self) -> float | None:
        """Of the wide part of a stepped plate."""
        if "L" not in self.entry.sizes:
            return None
        sizes = self.sizes
        return float(sizes["D"] * _SHOULDER_LENGTH[self.load] * (sizes["d"] / sizes["r"]) ** 0.25)

    def stress_per_load(self) -> float:
        """The nominal stress, in MPa, under 1 N or 1 N·mm. A half-plane has none."""
        sizes = self.sizes
        if "t" not in self.entry.sizes:
            return concentration.shaft_stress(self.load, sizes["d" if self.entry.cuts else "D"])
        if self.t is None:
            problem = Text(
                "荷重やモーメントで与えるには必要です", "is needed with a force or moment"
            )
            raise InputError(problem, ("t",))
        if self.kind == ("plate_hole", "bending"):
            return concentration.hole_bending_stress(sizes["D"], sizes["d"], self.t)
        if self.shape == "plate_eccentric_hole":
            gross = concentration.plate_stress(self.load, sizes["D"], self.t)
            return gross * concentration.eccentric_net_ratio(self.x, self.y)
        net = sizes["d"] if self.entry.cuts else sizes["D"] * (1 - self.x)
        return concentration.plate_stress(self.load, net, self.t)

    def about(self) -> list[Words]:
        limits = Text("範囲: ", "Range: ") + range_words(self.kind)
        source = Text("出典: ", "Source: ") + self.loading.source
        return [self.heading, self.loading.nominal, limits, source]

    def cautions(self) -> list[Text]:
        """Where the shape is within the range, but the fit is low or doubtful."""
        found, factor, estimate = [], self.factor, self.estimate
        if estimate and (shortfall := 1 - factor / estimate) > _TOLERATED:
            found.append(self._too_low(shortfall, estimate))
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

    def _too_low(self, shortfall: float, estimate: float) -> Text:
        warning = Text(
            "この式は約 {percent} % 低めです。有限要素法では Kt は約 {Kt}",
            "the fit is about {percent} % low here: finite elements give about {Kt}",
        ).format(percent=round(100 * shortfall), Kt=short(estimate, 3))
        if not concentration_bias.covered(self.kind, self.x, self.y):
            return warning + Text(" (外挿)", " (extrapolated)")
        return warning + (
            Text(" (粗い分割)", " (coarse mesh)") if self.shape == "shaft_hole" else ""
        )

    def check(self) -> None:
        self.check_body()
        self.check_fit()

    def check_body(self) -> None:
        """That the keys are those of the shape, and that it can exist; it can then be drawn."""
        self._check_keys()
        sizes, cuts = self.sizes, self.entry.cuts
        if cuts and self.h is None:
            check_range(Range("d/D"), sizes["d"], sizes["D"], "d")
        elif name := self.entry.x:
            scale = sizes[name[-1]] / float(name[:-3] or 1)
            check_range(x_range(self.kind), sizes[name[-3]], scale, name[-3])
        if cuts and not isclose(sizes["d"] + cuts * sizes["h"], sizes["D"]):
            problem = Text(
                "D, d と合いません。d か h の一方だけを指定してください",
                "does not agree with D and d; give just one of d and h",
            )
            raise InputError(problem, ("h",))
        if self.c is not None:
            check_range(_ECCENTRICITY, self.c, sizes["D"], "c")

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
        if (limits := y_range(self.kind)) and not limits.holds(self.y):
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
            raise InputError(problem.format(ratio=_long(self.load), least=short(least)), ("L",))

    @property
    def varied_range(self) -> Range:
        """In mm, for the dimension that runs down the table, with the others held."""
        key = self.entry.varied
        size = self.sizes[key]
        if sharpness := self.fit.y_range:
            return Range(key, size * self.y / sharpness[1], size * self.y / sharpness[0], False)
        limits = x_range(self.kind)
        return Range(key, 0.0, limits.high * size / self.x, limits.open_end)


_ECCENTRICITY = Range("c/D", 0.0, 0.5, open_end=False)


def x_range(kind: tuple[str, str]) -> Range:
    high = concentration.FITS[kind].x_high
    return Range(SHAPES[kind[0]].x, 0.0, high, open_end=high == 1)


def y_range(kind: tuple[str, str]) -> Range | None:
    name = SHAPES[kind[0]].y
    if limits := concentration.FITS[kind].y_range:
        return Range(name, *limits, open_end=False)
    return _ECCENTRICITY if name else None


def _long(load: str) -> str:
    return f"L/D > {short(_SHOULDER_LENGTH[load])}(d/r)^0.25"


def range_words(kind: tuple[str, str]) -> str:
    parts = [inequality(r) for r in (y_range(kind), x_range(kind)) if r and r.name]
    return ", ".join([*parts, _long(kind[1])] if "L" in SHAPES[kind[0]].sizes else parts)
