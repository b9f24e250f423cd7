"""A notched part and how to mesh it: a table that any case may hold."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from hipet86.calc.fem import notch_shapes
from hipet86.calc.fem.notch import REFINEMENT, NotchField, solve_notch
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.progress import stage
from hipet86.core.text import Text
from hipet86.forms.case import Model, choice, entry, number
from hipet86.handbook.meshes.options import MeshName, explained, mesh_choice, poisson
from hipet86.handbook.notches.notch import Notch

FINENESS = {"coarse": 8.0, "normal": 24.0, "fine": 40.0}  # elements to a radius
UNSOLVED = Text(
    "有限要素法で解けるのは、板と、引張りの溝付き軸・段付き軸です",
    "finite elements here solve the plates, and grooved or stepped shafts in tension",
)


class Gusset(Model):
    """The defaults are Ohno's specimen."""

    length: float = number(Text("板の長さ", "Plate length"), "mm", default=800.0, least=1e-3)
    width: float = number(Text("板幅", "Plate width"), "mm", default=150.0, least=1e-3)
    gusset_length: float = number(
        Text("ガセットの長さ", "Gusset length"), "mm", default=200.0, least=1e-3
    )
    gusset_height: float = number(
        Text("ガセットの高さ", "Gusset height"), "mm", default=50.0, least=1e-3
    )
    notch_width: float = number(Text("切欠きの幅", "Notch width"), "mm", default=0.2, least=1e-4)
    notch_depth: float = number(Text("切欠きの深さ", "Notch depth"), "mm", default=0.5, least=1e-4)

    def check(self) -> None:
        bounds = {
            "length": (self.gusset_length + 2 * self.notch_width + self.width, 100 * self.width),
            "gusset_length": (self.notch_width, self.length),
            "gusset_height": (self.notch_width, 10 * self.width),
            "notch_depth": (self.notch_width / 2, 0.45 * self.width),
        }
        for key, (least, most) in bounds.items():
            if not least <= getattr(self, key) <= most:
                problem = Text(
                    "ほかの寸法からみて {least}〜{most} mm にしてください",
                    "must be from {least} to {most} mm, given the other dimensions",
                )
                raise InputError(problem.format(least=short(least), most=short(most)), (key,))


class AnyNotch(Notch):
    """A handbook shape, which may lie outside the range of the handbook's formula."""

    def check(self) -> None:
        self.check_body()
        if not self.entry.solvable(self.load):
            raise InputError(UNSOLVED, ("load" if self.entry.outline else "shape",))

    @property
    def formula(self) -> float | None:
        try:
            self.check_fit()
        except InputError:
            return None
        return self.factor


@dataclass(frozen=True)
class Solution:
    problem: notch_shapes.NotchProblem
    field: NotchField
    mesh: MeshName
    rough_factor: float  # Kt before the last refinement

    @property
    def error(self) -> float:
        """Per cent: how much Kt moved in the last refinement."""
        return 100 * abs(self.rough_factor / self.field.factor - 1)


class NotchModel(Model):
    gusset: Gusset | None = entry(Text("ガセット付き板", "Gusset plate"), default=None)
    handbook: AnyNotch | None = entry(Text("便覧の形状", "Handbook shape"), default=None)
    plane: Literal["stress", "strain"] = choice(
        Text("平面の仮定", "Plane"),
        {"stress": Text("平面応力", "stress"), "strain": Text("平面ひずみ", "strain")},
        default="stress",
        note=Text("軸は軸対称", "shafts are axisymmetric"),
    )
    nu: float = poisson(0.3)
    mesh: MeshName = mesh_choice()

    def check(self) -> None:
        if bool(self.gusset) == bool(self.handbook):
            problem = Text("gusset か handbook の一方が必要です", "give either gusset or handbook")
            raise InputError(problem, ("handbook",))

    def solve(self, at: KeyPath = ()) -> Solution:
        """`at` is where this table stands in its case."""
        if not (part := self.gusset or self.handbook):
            raise InputError("")
        with explained((*at, "gusset" if self.gusset else "handbook")):
            return _solved(part, self.mesh, self.nu, self.plane == "stress")


@lru_cache(maxsize=4)
def _solved(part: Gusset | AnyNotch, mesh: MeshName, nu: float, plane_stress: bool) -> Solution:
    if isinstance(part, Gusset):
        gusset, notch = (
            (part.gusset_length, part.gusset_height),
            (part.notch_width, part.notch_depth),
        )
        problem = notch_shapes.gusset(part.length, part.width, gusset, notch)
    else:
        assert part.entry.outline  # or its check would have refused it
        problem = part.entry.outline(part.sizes, part.load)
    with stage(0, 0.3):
        rough = solve_notch(problem, FINENESS[mesh] / REFINEMENT, nu, plane_stress)
    with stage(0.3, 1):
        field = solve_notch(problem, FINENESS[mesh], nu, plane_stress)
    return Solution(problem, field, mesh, rough.factor)
