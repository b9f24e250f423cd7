"""Design S-N curves by name, for ranges of direct stress in MPa.

The figures are from public programs that agree with each other, and not from the standards.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from hipet86.calc.fatigue.damage import Curve
from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width, short
from hipet86.core.text import Text

REFERENCE_THICKNESS = 25.0  # mm
_CLASSES = (36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160)  # MPa at 2e6 cycles
# The upper slope, log10 of that line's constant, and the thickness exponent
_DNV_IN_AIR = {
    "B1": (4, 15.117, 0.0),
    "B2": (4, 14.885, 0.0),
    "C": (3, 12.592, 0.05),
    "C1": (3, 12.449, 0.10),
    "C2": (3, 12.301, 0.15),
    "D": (3, 12.164, 0.20),
    "E": (3, 12.010, 0.20),
    "F": (3, 11.855, 0.25),
    "F1": (3, 11.699, 0.25),
    "F3": (3, 11.546, 0.25),
    "G": (3, 11.398, 0.25),
    "W1": (3, 11.261, 0.25),
    "W2": (3, 11.107, 0.25),
    "W3": (3, 10.970, 0.25),
}


class Detail(NamedTuple):
    curve: Curve
    thickness_exponent: float | None = None  # None where we have no rule for thickness


class Standard(NamedTuple):
    edition: Text
    details: Mapping[str, Detail]
    usual: str  # the detail that a dialog offers


def _eurocode(category: float) -> Detail:
    curve = Curve(3, category, 2e6, 5e6, 5)
    return Detail(replace(curve, cutoff=curve.knee_stress * (5e6 / 1e8) ** (1 / 5)))


def _dnv(slope: float, log_constant: float, exponent: float) -> Detail:
    return Detail(Curve(slope, 10 ** ((log_constant - 7) / slope), 1e7, 1e7, 5), exponent)


STANDARDS = {
    "EN1993": Standard(
        Text("EN 1993-1-9:2005", "EN 1993-1-9:2005"),
        {str(category): _eurocode(category) for category in _CLASSES},
        "71",
    ),
    "IIW": Standard(
        Text("IIW-1823-07 (溶接した鋼)", "IIW-1823-07, welded steel"),
        {str(fat): Detail(Curve(3, fat, 2e6, 1e7, 5)) for fat in _CLASSES},
        "90",
    ),
    "DNV": Standard(
        Text("DNVGL-RP-C203 (2016 年 4 月、大気中)", "DNVGL-RP-C203, April 2016, in air"),
        {name: _dnv(*row) for name, row in _DNV_IN_AIR.items()},
        "D",
    ),
}


@dataclass(frozen=True)
class DesignCurve:
    standard: str
    detail: str

    @classmethod
    def named(cls, name: str) -> "DesignCurve":
        """From a name such as "EN1993:71". Case and spaces do not matter."""
        standard, _, detail = half_width(name).upper().replace(" ", "").partition(":")
        if standard not in STANDARDS:
            problem = Text(
                "EN1993:71、IIW:90、DNV:D のように、規格と等級を指定してください",
                "give a standard and a class, as in EN1993:71, IIW:90 or DNV:D",
            )
            raise InputError(problem, ("curve",))
        if detail not in (known := STANDARDS[standard].details):
            problem = Text("{standard} の等級は {known} です", "{standard} has the classes {known}")
            raise InputError(problem.format(standard=standard, known=", ".join(known)), ("curve",))
        return cls(standard, detail)

    @property
    def name(self) -> str:
        return f"{self.standard}:{self.detail}"

    @property
    def title(self) -> Text:
        return Text("{edition} の {name}", "{name} of {edition}").format(
            name=self.name, edition=STANDARDS[self.standard].edition
        )

    @property
    def thickness_exponent(self) -> float | None:
        return STANDARDS[self.standard].details[self.detail].thickness_exponent

    def thickness_factor(self, thickness: float | None) -> float:
        """On the stress. A thin part gains nothing."""
        ratio = max((thickness or 0) / REFERENCE_THICKNESS, 1)
        return float(ratio ** (self.thickness_exponent or 0))

    def curve(self, thickness: float | None = None) -> Curve:
        curve = STANDARDS[self.standard].details[self.detail].curve
        return replace(curve, stress=curve.stress / self.thickness_factor(thickness))

    def description(self, thickness: float | None) -> Text:
        curve = self.curve()
        words = self.title + Text(
            "。傾きは {cycles} 回の {knee} MPa まで {m}、その下は {below}。",
            ". The slope is {m} down to {knee} MPa at {cycles} cycles, and {below} below. ",
        ).format(
            m=curve.slope,
            knee=short(curve.knee_stress, 4),
            cycles=short(curve.knee_cycles),
            below=curve.slope_below,
        )
        if curve.cutoff:
            words += Text("打切り限界は {s} MPa。", "The cut-off is {s} MPa. ").format(
                s=short(curve.cutoff, 4)
            )
        if self.thickness_exponent is None:
            words += Text("板厚効果は含みません。", "There is no thickness effect. ")
        elif thickness is None:
            words += Text(
                "板厚は 25 mm 以下とします。", "The thickness is taken as 25 mm or less. "
            )
        else:
            words += Text(
                "25 mm を超える板厚では応力に (t/25)^{k} を掛け、ここでは {factor} 倍です。",
                "Over 25 mm, stresses are multiplied by (t/25)^{k}; here, by {factor}. ",
            ).format(k=self.thickness_exponent, factor=short(self.thickness_factor(thickness), 4))
        return words + Text(
            "部分安全係数は含まず、規格への適合は主張しません。",
            "No partial safety factor is applied, and no conformance is claimed.",
        )
