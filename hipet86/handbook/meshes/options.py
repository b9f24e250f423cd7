"""What the finite-element programs share: the optional package, its keys and its failures."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal, TypeAlias

from hipet86.calc import fem
from hipet86.calc.fem.mesh import CannotMesh
from hipet86.calc.fem.plastic import MOST_STRAIN, NoConvergence
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text, Words
from hipet86.forms.case import choice, number

MeshName: TypeAlias = Literal["coarse", "normal", "fine"]


def need_fem() -> None:
    if not fem.installed():
        problem = Text(
            "有限要素法には scikit-fem が必要です: ",
            "finite elements need scikit-fem; install it: ",
        )
        raise InputError(problem + "python -m pip install scikit-fem")


def mesh_choice() -> Any:
    names: dict[str, Words] = {
        "coarse": Text("粗い", "coarse"),
        "normal": Text("標準", "normal"),
        "fine": Text("細かい", "fine"),
    }
    return choice(Text("分割", "Mesh"), names, default="normal")


def finer_advice(mesh: MeshName) -> Text:
    """What to do about a result that has not converged on this mesh."""
    if mesh == "fine":
        return Text(
            "これより細かい分割はないので、その分の余裕をみてください",
            "there is no finer mesh, so allow that much",
        )
    advice = Text('mesh = "{finer}" にしてください', 'set mesh = "{finer}"')
    return advice.format(finer="normal" if mesh == "coarse" else "fine")


def poisson(default: float) -> Any:
    return number(Text("ポアソン比", "Poisson's ratio"), default=default, least=0, most=0.48)


@contextmanager
def explained(geometry: KeyPath, load: KeyPath = ()) -> Iterator[None]:
    need_fem()
    try:
        yield
    except CannotMesh:
        problem = Text(
            "要素に分割できません。全体に比べて細すぎる部分か、小さすぎる半径があります",
            "cannot be meshed: some part is too slender, or some radius too small, beside the "
            "whole",
        )
        raise InputError(problem, geometry) from None
    except NoConvergence:
        problem = Text(
            "塑性ひずみ {most:.0%} 以内につり合いが見つかりません。荷重が大きすぎます",
            "no equilibrium is found within {most:.0%} plastic strain; the load is too high",
        )
        raise InputError(problem.format(most=MOST_STRAIN), load) from None
