"""Supports and output stations, and the checks on where things stand."""

from collections.abc import Sequence
from typing import Any, ClassVar, Literal

from hipet86.calc.piecewise import COINCIDENT
from hipet86.calc.stress.transfer import Restraint
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Model, Number, entry, number

MAX_ENTRIES = 200_000  # spans, supports or loads
MAX_STATIONS = 5_000_000

POSITION = Text("位置", "Position")
FROM_LEFT = Text("左端からの距離", "measured from the left end")
SPRING = Text("直線ばね定数", "Spring")
COIL = Text("回転ばね定数", "Rotational spring")
NEEDED = Text("{what}の計算に必要です", "is needed for {what}")
TEMPERATURE = Text("温度差", "a temperature difference")
_SETTLEMENT = Text("支点の変位", "Settlement")
_SETTLES = Text("梁は下向き、殻は外向きが正", "positive downward on a beam, outward on a shell")


def elements_field(more: bool = False) -> Any:
    note = Text("径間あたり。原論文の解法で使用", "per span, for the original method")
    label = Text("要素数", "Elements")
    return number(label, default=40, least=1, most=100_000, note=note, more=more)


class Material(Model):
    E: float = number(Text("縦弾性係数", "Young's modulus"), "MPa", above=0, offer=206000)
    density: float | None = number(
        Text("密度", "Density"),
        "kg/m³",
        default=None,
        above=0,
        note=Text("自重に使用", "for self-weight"),
    )
    alpha: float | None = number(
        Text("線膨張係数", "Thermal expansion"),
        "1/°C",
        default=None,
        note=Text("温度差に使用", "for a temperature difference"),
    )
    yield_stress: float | None = number(
        Text("降伏応力", "Yield stress"),
        "MPa",
        default=None,
        above=0,
        note=Text("超えると警告します", "a stress beyond it gets a warning"),
        more=True,
    )

    @property
    def specific_weight(self) -> float:
        """N/mm³ under standard gravity."""
        return (self.density or 0.0) * 9.80665e-9

    def require(self, key: Literal["density", "alpha"], needed_by: Words) -> None:
        if getattr(self, key) is None:
            raise InputError(NEEDED.format(what=needed_by), ("material", key))

    def check_weight(self, load_types: Sequence[str]) -> None:
        weights = [index for index, kind in enumerate(load_types) if kind == "self_weight"]
        if weights:
            self.require("density", Text("自重", "self-weight"))
        if len(weights) > 1:
            problem = Text("自重はすでに指定されています", "self-weight is already given")
            raise InputError(problem, ("load", weights[1], "type"))


class Support(Model):
    is_hinge: ClassVar[bool] = False
    x: float = number(POSITION, "mm", offer=0, note=FROM_LEFT)

    @property
    def restraint(self) -> Restraint:
        raise NotImplementedError


class Fixed(Support):
    caption: ClassVar[Words] = Text("固定", "Fixed")
    type: Literal["fixed"]
    settlement: float = number(_SETTLEMENT, "mm", default=0.0, note=_SETTLES)

    @property
    def restraint(self) -> Restraint:
        return Restraint(self.x, held=True, clamped=True, settlement=self.settlement)


class Pinned(Support):
    caption: ClassVar[Words] = Text("単純支持", "Pinned")
    type: Literal["pinned"]
    k_rot: float = number(COIL, "N·mm/rad", default=0.0, least=0)
    settlement: float = number(_SETTLEMENT, "mm", default=0.0, note=_SETTLES)

    @property
    def restraint(self) -> Restraint:
        return Restraint(self.x, True, False, False, 0.0, self.k_rot, self.settlement)


class Guided(Support):
    caption: ClassVar[Words] = Text("回転拘束", "Guided")
    type: Literal["guided"]
    k: float = number(SPRING, "N/mm", default=0.0, least=0)
    settlement: float = number(_SETTLEMENT, "mm", default=0.0, note=_SETTLES)

    def check(self) -> None:
        _check_settlement(self.settlement, self.k)

    @property
    def restraint(self) -> Restraint:
        return Restraint(self.x, clamped=True, stiffness=self.k, settlement=self.settlement)


class Spring(Support):
    caption: ClassVar[Words] = Text("ばね", "Spring")
    type: Literal["spring"]
    k: float = number(SPRING, "N/mm", default=0.0, least=0, offer=1000)
    k_rot: float = number(COIL, "N·mm/rad", default=0.0, least=0)
    settlement: float = number(_SETTLEMENT, "mm", default=0.0, note=_SETTLES)

    def check(self) -> None:
        if not (self.k or self.k_rot):
            problem = Text("ばねには k か k_rot が必要です", "a spring needs k or k_rot above 0")
            raise InputError(problem, ("k",))
        _check_settlement(self.settlement, self.k)

    @property
    def restraint(self) -> Restraint:
        return Restraint(self.x, False, False, False, self.k, self.k_rot, self.settlement)


class Hinge(Support):
    caption: ClassVar[Words] = Text("ヒンジ", "Hinge")
    is_hinge: ClassVar[bool] = True
    type: Literal["hinge"]

    @property
    def restraint(self) -> Restraint:
        return Restraint(self.x, hinge=True)


def _check_settlement(settlement: float, stiffness: float) -> None:
    if settlement and not stiffness:
        problem = Text("直線ばね k がないと効きません", "has no effect without a spring k")
        raise InputError(problem, ("settlement",))


class Output(Model):
    at: tuple[Number, ...] | None = entry(
        Text("出力位置", "Stations"),
        "mm",
        default=None,
        least=1,
        most=MAX_STATIONS,
        note=Text("指定すると、表はこの位置だけになります", "if given, the table holds just these"),
    )
    points_per_span: int = number(
        Text("径間の分割数", "Points per span"), default=20, least=1, most=100_000
    )

    def check_against(self, spans: int, length: float) -> None:
        for index, x in enumerate(self.at or ()):
            check_position(x, length, ("output", "at", index))
        if self.at is None and spans * self.points_per_span > MAX_STATIONS:
            problem = Text("表は {most} 行までです", "the table may have at most {most} rows")
            raise InputError(problem.format(most=MAX_STATIONS), ("output", "points_per_span"))


def check_position(x: float, length: float, path: KeyPath) -> None:
    if not -COINCIDENT * length <= x <= (1 + COINCIDENT) * length:
        problem = Text(
            "{x} は範囲外です。0〜{length} mm で指定してください",
            "{x} is off the structure, which runs from 0 to {length} mm",
        )
        raise InputError(problem.format(x=short(x, 12), length=short(length, 12)), path)


def check_lengths(lengths: Sequence[float]) -> float:
    """Gives the whole length."""
    total = sum(lengths)
    if min(lengths) < 100 * COINCIDENT * total:
        problem = Text("全長に比べて短すぎます", "is too short beside the whole length")
        raise InputError(problem, ("span", lengths.index(min(lengths)), "length"))
    return total


def check_supports(
    supports: Sequence[Support], couples: Sequence[tuple[int, float]], length: float
) -> None:
    """`couples` gives the index and position of each load that is a couple."""
    placed: list[tuple[float, str, KeyPath]] = [(x, "couple", ("load", i, "x")) for i, x in couples]
    for index, support in enumerate(supports):
        path = ("support", index, "x")
        check_position(support.x, length, path)
        placed.append((support.x, "hinge" if support.is_hinge else "support", path))
    here: dict[str, KeyPath] = {}
    last = -length
    for x, kind, where in sorted(placed, key=lambda item: item[0]):
        if x - last > COINCIDENT * length:
            here = {}
        last = x
        if kind in here and kind != "couple":
            problem = Text("同じ位置にすでに支持があります", "there is already a support here")
            raise InputError(problem, where)
        here[kind] = where
        if "hinge" in here and len(here) > 1:
            _check_hinge(here, supports, COINCIDENT < x / length < 1 - COINCIDENT)


def _check_hinge(here: dict[str, KeyPath], supports: Sequence[Support], inside: bool) -> None:
    problem = Text(
        "{what}がヒンジのどちら側に働くか決まりません。少しずらしてください",
        "{what} at a hinge could act on either side; move it a little to one",
    )
    if "couple" in here:
        raise InputError(problem.format(what=Text("モーメント", "a couple")), here["couple"])
    restraint = supports[int(here["support"][1])].restraint
    if inside and (restraint.clamped or restraint.rotational_stiffness):
        what = Text("回転の拘束", "a restraint on rotation")
        raise InputError(problem.format(what=what), here["support"])
