"""The case of the shrink fit program."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from hipet86.calc.stress.shrink_fit import PAPERS_SOLIDS, ROOM, Joint, Solid
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import exact
from hipet86.core.text import Text
from hipet86.core.units import AsGiven
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, Pairs, choice, entry, number, pairs
from hipet86.handbook.own_material import OWN, check_own

PARTS = {
    "shaft": Text("軸", "Shaft"),
    "insert": Text("インサート", "Insert"),
    "ring": Text("外側リング", "Ring"),
}
_LARGEST_STRAIN = 0.02  # of interference: far past any elastic fit
_Listed = BeforeValidator(lambda value: [value] if isinstance(value, int | float) else value)


class Properties(Model):
    E: float = number(Text("縦弾性係数", "Modulus"), "MPa", offer=206000, least=100, most=2e6)
    E_decay: float = number(
        Text("E の減少率", "Its decay"),
        "1/°C",
        default=0.0,
        least=0,
        most=0.005,
        note="E(T) = E·exp(-E_decay·T)",
    )
    nu: float = number(Text("ポアソン比", "Poisson's ratio"), offer=0.3, least=0, below=0.5)
    alpha: Annotated[tuple[Number, ...], _Listed] = entry(
        Text("線膨張係数", "Expansion"),
        AsGiven("1/°C"),  # the coefficients go with powers of T in °C
        offer=[1.2e-5],
        note=Text("20 °C からの平均。T の多項式も可", "mean from 20 °C; or powers of T, from 0"),
        least=1,
        most=6,
    )
    valid_to: float = number(
        Text("使える温度", "Valid up to"), "°C", default=600.0, above=ROOM, most=2500
    )

    @property
    def solid(self) -> Solid:
        return Solid(self.E, self.E_decay, self.nu, self.alpha, self.valid_to)

    def check(self) -> None:
        between = [ROOM + (self.valid_to - ROOM) * step / 20 for step in range(21)]
        if abs(self.solid.expansion(between)).max() > 5e-4:
            problem = Text("大きすぎます。鋼なら 1.2e-5 です", "is too large; steel's is 1.2e-5")
            raise InputError(problem, ("alpha",))


class Part(Model):
    material: Literal[*PAPERS_SOLIDS, "own"] = choice(  # type: ignore[valid-type]
        Text("材料", "Material"), {**{name: name for name in PAPERS_SOLIDS}, "own": OWN}
    )
    diameter: float = number(Text("外径", "Outer diameter"), "mm", offer=25, least=0.01, most=1e5)
    properties: Properties | None = entry(Text("物性", "Properties"), default=None)

    @property
    def solid(self) -> Solid:
        return self.properties.solid if self.properties else PAPERS_SOLIDS[self.material]

    def check(self) -> None:
        check_own(self.material, self.properties)


class Insert(Part):
    slits: int = number(Text("スリットの数", "Slits"), default=3, least=1, most=100)


class Ring(Part):
    yield_stress: float | None = number(
        Text("降伏応力", "Yield stress"),
        "MPa",
        default=None,
        least=1e-3,
        note=Text("最高温度での値が安全側", "its value when hottest is on the safe side"),
    )


class Output(Model):
    at: tuple[Number, ...] | None = entry(
        Text("表の温度", "Tabulate at"), "°C", default=None, least=1, most=MAX_POINTS
    )


class ShrinkFitCase(Case):
    shaft: Part = entry(PARTS["shaft"])
    insert: Insert | None = entry(PARTS["insert"], default=None)
    ring: Ring = entry(PARTS["ring"])
    interference: float = number(
        Text("締めしろ", "Interference"),
        "mm",
        least=1e-6,
        note=Text("20 °C での直径の差", "on the diameter, at 20 °C"),
    )
    friction: float = number(Text("摩擦係数", "Friction"), default=0.5, least=1e-3, most=3)
    width: float = number(
        Text("接触幅", "Contact width"),
        "mm",
        default=6.0,
        least=1e-3,
        note=Text("軸方向。押抜き力に使います", "axial; for the push-out force"),
    )
    clearance: float = number(
        Text("組立すきま", "Clearance"),
        "mm",
        default=0.0,
        least=0,
        note=Text("組立温度に使います", "to slide the parts together"),
    )
    T_max: float | None = number(
        Text("最高温度", "Hottest"),
        "°C",
        default=None,
        above=ROOM,
        note=Text("空欄なら材料の上限", "if left out, the limit of the materials"),
    )
    compare: Pairs = pairs(
        Text("比べる寸法", "Sizes to compare"),
        "mm",
        default=(),
        least=0,
        note=Text("[インサート外径, リング外径] の並び", "[insert, ring] outer diameters"),
    )
    output: Output = entry(Text("出力", "Output"), default=Output())

    @property
    def parts(self) -> dict[str, Part]:
        return {key: part for key in PARTS if (part := getattr(self, key))}

    @property
    def limit(self) -> float:
        return min(part.solid.hottest for part in self.parts.values())

    @property
    def hottest(self) -> float:
        return self.T_max or self.limit

    def joint(self, diameters: tuple[float, float] | None = None) -> Joint:
        insert = self.insert or self.shaft
        bore, outside = diameters or (insert.diameter, self.ring.diameter)
        solids = self.shaft.solid, insert.solid, self.ring.solid
        return Joint(*solids, self.shaft.diameter / 2, bore / 2, outside / 2, self.interference)

    def check_sizes(self) -> None:
        inner = 0.0
        for key, part in self.parts.items():
            _check_beyond(part.diameter, inner, (key, "diameter"))
            inner = part.diameter

    def check(self) -> None:
        self.check_sizes()
        if self.interference > _LARGEST_STRAIN * self.shaft.diameter:
            problem = Text(
                "軸径の 2 % を超えています。単位は mm です", "is over 2 % of the shaft; use mm"
            )
            raise InputError(problem, ("interference",))
        self._check_temperature(self.hottest, self.limit, ("T_max",))
        for index, temperature in enumerate(self.output.at or ()):
            self._check_temperature(temperature, self.hottest, ("output", "at", index))
        if len(self.compare) > 4 * bool(self.insert):
            problem = Text(
                "インサートがあるとき、4 組までです", "needs an insert, and takes up to 4"
            )
            raise InputError(problem, ("compare",))
        for index, (bore, outside) in enumerate(self.compare):
            _check_beyond(bore, self.shaft.diameter, ("compare", index))
            _check_beyond(outside, bore, ("compare", index))

    def _check_temperature(self, temperature: float, most: float, path: KeyPath) -> None:
        if not ROOM <= temperature <= most:
            problem = Text(
                "{got} °C は、材料の式と T_max で決まる 20〜{most} °C の外です",
                "{got} °C is outside 20 to {most} °C, the range of the materials and T_max",
            )
            raise InputError(problem.format(got=exact(temperature), most=exact(most)), path)


def _check_beyond(diameter: float, inner: float, path: KeyPath) -> None:
    if diameter <= inner * (1 + 1e-6):
        problem = Text(
            "内側の直径 {inner} mm より大きい値が必要です",
            "must be greater than the diameter inside it, {inner} mm",
        )
        raise InputError(problem.format(inner=exact(inner)), path)
