"""The case of the stress intensity program."""

from typing import Any

from hipet86.core.errors import InputError
from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, Pairs, entry, number
from hipet86.forms.validation import MISSING
from hipet86.handbook.cracks import stress_field
from hipet86.handbook.cracks.gallery import AnyCrack
from hipet86.handbook.cracks.stress_field import CrackInField
from hipet86.handbook.cracks.yielding import yield_stress_field
from hipet86.handbook.data_files import PointsFile
from hipet86.handbook.meshes.notch_model import NotchModel

LOADS = ("stress", "force", "moment", "pressure")


def _load(label: Words, unit: str, offer: float, note: Words = "") -> Any:
    return number(label, unit, default=None, above=0, offer=offer, note=note)


_INSTEAD = Text("応力の代わりに指定", "in place of the stress")


class Output(Model):
    at: tuple[Number, ...] | None = entry(
        Text("表のき裂寸法", "Tabulate at"),
        "mm",
        default=None,
        least=1,
        most=MAX_POINTS,
        note=Text(
            "指定すると、表はこの a だけになります", "if given, the table holds just these a"
        ),
    )


class SifCase(Case):
    crack: AnyCrack = entry(Text("き裂", "Crack"))
    stress: float | None = _load(Text("公称応力 σ", "Nominal stress σ"), "MPa", 100)
    force: float | None = _load(Text("荷重 P", "Force P"), "N", 20000, _INSTEAD)
    moment: float | None = _load(Text("モーメント M", "Moment M"), "N·mm", 1e6, _INSTEAD)
    pressure: float | None = _load(Text("内圧 p", "Pressure p"), "MPa", 5, _INSTEAD)
    yield_stress: float | None = yield_stress_field()
    bending: float | None = stress_field.bending_field()
    attachment: float | None = stress_field.attachment_field()
    profile: Pairs | None = stress_field.profile_field()
    profile_file: PointsFile | None = stress_field.file_field(stress_field.PROFILE)
    notch: NotchModel | None = stress_field.notch_field()
    residual: Pairs | None = stress_field.residual_field()
    residual_file: PointsFile | None = stress_field.file_field(stress_field.RESIDUAL)
    output: Output = entry(Text("出力", "Output"), default=Output())

    @property
    def loads(self) -> dict[str, float]:
        """The loads that are given, by key: just one, in a checked case."""
        return {key: value for key in LOADS if (value := getattr(self, key)) is not None}

    @property
    def nominal_stress(self) -> float:
        ((key, value),) = self.loads.items()
        return value if key == "stress" else value * self.crack.stress_per_load()

    def check(self) -> None:
        self._check_load()
        CrackInField(self).check()
        if sizes := self.output.at:
            for a in (min(sizes), max(sizes)):
                self.crack.check_size(a, ("output", "at", sizes.index(a)))

    def formulae(self) -> list[Words]:
        return [*self.crack.formulae(), *CrackInField(self).formulae()]

    def _check_load(self) -> None:
        given, other = list(self.loads), self.crack.load
        takes = (
            Text("stress か {load}", "stress or {load}").format(load=other) if other else "stress"
        )
        if not given:
            raise InputError(MISSING + (" (" + takes + ")" if other else ""), ("stress",))
        for key in given:
            if key not in ("stress", other):
                problem = Text(
                    "この形状に指定できるのは {takes} です", "this geometry takes {takes}"
                )
                raise InputError(problem.format(takes=takes), (key,))
        if len(given) > 1:
            problem = Text("{takes} の一方だけを指定してください", "give {takes}, not both")
            raise InputError(problem.format(takes=takes), (given[1],))
        if given != ["stress"]:
            try:
                self.crack.stress_per_load()
            except InputError as error:
                raise InputError(error.problem, ("crack", *error.path)) from None
