"""The case of the stress concentration program."""

from typing import Any, Self

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text, Words
from hipet86.forms.case import Case, Model, Number, entry, flag, number
from hipet86.handbook.notches.notch import SMALLEST, Notch
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.handbook.ranges import check_range

ACTIONS = {"tension": "force", "bending": "moment", "torsion": "torque"}
AMOUNTS = ("stress", *ACTIONS.values())
_MOST_ROWS = 2000


def action_of(shape: str, load: str) -> str | None:
    """The key that may be given in place of the nominal stress."""
    return None if SHAPES[shape].unbounded else ACTIONS[load]


def _amount(label: Words, unit: str, offer: float, note: Words) -> Any:
    return number(label, unit, default=None, least=SMALLEST, offer=offer, note=note)


_INSTEAD = Text("応力の代わりに指定", "in place of the stress")


class Output(Model):
    at: tuple[Number, ...] | None = entry(
        Text("表の寸法", "Tabulate at"),
        "mm",
        default=None,
        least=1,
        most=_MOST_ROWS,
        note=Text(
            "表に載せる r (孔は d, だ円は b)", "the table's r (d of a hole, b of an ellipse)"
        ),
    )


class KtCase(Notch, Case):
    stress: float | None = _amount(
        Text("公称応力", "Nominal stress"),
        "MPa",
        100,
        Text("空欄なら Kt だけ", "blank for Kt alone"),
    )
    force: float | None = _amount(Text("荷重 P", "Force P"), "N", 20000, _INSTEAD)
    moment: float | None = _amount(Text("モーメント M", "Moment M"), "N·mm", 3e5, _INSTEAD)
    torque: float | None = _amount(Text("トルク T", "Torque T"), "N·mm", 5e5, _INSTEAD)
    yield_stress: float | None = number(
        Text("降伏応力", "Yield stress"),
        "MPa",
        default=None,
        offer=355,
        least=1,
        most=1e4,
        note=Text("弾性のままかを確かめます", "to check that the part stays elastic"),
        more=True,
    )
    fe_check: bool = flag(
        Text("有限要素法で確認", "Check by FE"),
        note=Text("結果画面の 8 と同じ", "as key 8 does on the result"),
    )
    output: Output = entry(Text("出力", "Output"), default=Output())

    @property
    def amounts(self) -> dict[str, float]:
        """The stress, force, moment or torque that is given: one at most, in a checked case."""
        return {key: float(value) for key in AMOUNTS if (value := getattr(self, key)) is not None}

    @property
    def nominal_stress(self) -> float | None:
        for key, value in self.amounts.items():
            return value if key == "stress" else value * self.stress_per_load()
        return None

    def resized(self, size: float, path: KeyPath = ()) -> Self:
        """A copy with another value of the dimension that runs down the table."""
        limits = self.varied_range
        check_range(limits, size, 1.0, limits.name, path)
        if size < SMALLEST:
            check_range(limits._replace(low=SMALLEST), size, 1.0, limits.name, path)
        other = self.model_copy(update={limits.name: size})
        try:
            other.check_fit()
        except InputError as error:
            raise InputError(error.words, path) from None
        return other

    def check(self) -> None:
        super().check()
        self._check_amount()
        if sizes := self.output.at:
            for size in (min(sizes), max(sizes)):
                self.resized(size, ("output", "at", sizes.index(size)))

    def formulae(self) -> list[Words]:
        return self.about()

    def _check_amount(self) -> None:
        given, action = list(self.amounts), action_of(*self.kind)
        takes = (
            Text("stress か {key}", "stress or {key}").format(key=action) if action else "stress"
        )
        for key in given:
            if key not in ("stress", action):
                problem = Text(
                    "この形状と荷重に指定できるのは {takes} です",
                    "this shape and load take {takes}",
                )
                raise InputError(problem.format(takes=takes), (key,))
        if len(given) > 1:
            problem = Text("{takes} の一方だけを指定してください", "give {takes}, not both")
            raise InputError(problem.format(takes=takes), (given[1],))
        if action in given:
            self.stress_per_load()
