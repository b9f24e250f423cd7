"""The working of a shell."""

from functools import partial

import numpy as np

from hipet86.calc.stress.paper_form import PaperForm
from hipet86.calc.stress.shell_membrane import membrane_stretches
from hipet86.calc.stress.shell_model import Shell, ShellSolution
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.working import Working, not_shown, require_known
from hipet86.handbook.members.working import SUPPORT_KEYS, Ends, Member
from hipet86.programs.shell.case import ShellCase
from hipet86.programs.shell.sketches import structure

_KEYS = f"""
    method elements output axial_force closed
    material.E material.nu material.density material.alpha material.yield_stress
    span.length span.radius span.radius_end span.thickness span.thickness_end
    span.pressure span.pressure_end span.dT
    load.type=ring load.type=moment load.type=self_weight load.x load.P load.M load.towards
    {SUPPORT_KEYS}
"""
_SYMBOLS = Text(
    "論文と同じく w は内向きで、結果の変位とは逆符号です。a は半径、D = Eh³/12(1-ν²)、"
    "w'' = M/D、w''' = Q/D です(N, mm)。",
    "As in the paper w is inward, against the result's displacement. a is the radius, "
    "D = Eh³/12(1-ν²), w'' = M/D and w''' = Q/D, in N and mm.",
)
_VARYING = Text(
    "変断面と円錐では a·D は要素の中央の値、w' は回転角、Q は半径方向の力です。",
    "On a taper or cone a·D is the middle's, w' the rotation and Q the radial force.",
)
_POINT = (
    ("1", "0", "0", "0", "0"),
    ("0", "1", "0", "0", "0"),
    ("0", "0", "1", "0", "0"),
    ("M/D", "0", "G/D", "(aD)i-1/aD", "0"),
    ("P/D", "-K/D", "0", "0", "(aD)i-1/aD"),
)
_FIELD = (
    ("1", "0", "0", "0", "0"),
    ("ql⁴/24D - κl²/2", "1 - β⁴l⁴/6", "l", "l²/2", "l³/6"),
    ("ql³/6D - κl", "-2β⁴l³/3", "1", "l", "l²/2"),
    ("ql²/2D", "-2β⁴l²", "0", "1", "l"),
    ("ql/D", "-4β⁴l", "0", "0", "1"),
)
_LEGEND = (
    Text(
        "P: 内向きのリング荷重、M: モーメント(半径の段差での軸力の分を含む)、K, G: 直線ばねと"
        "回転ばね、(aD)i-1: 左の要素の値。支点の反力、支点の変位、ヒンジの折れ角も第 1 列に"
        "入ります。",
        "P: a ring load, inward. M: a ring moment, with that of the axial force at a step in "
        "radius. K, G: the linear and rotational springs. (aD)i-1: of the element on the left. "
        "A reaction, a settlement or the kink at a hinge also goes in the first column.",
    ),
    Text(
        "l: 要素の長さ、q = νNx/a - p、β⁴ = Eh/4a²D、κ = (1+ν)αΔt/h、Δt: 内面と外面の温度差。",
        "l: the element's length. q = νNx/a - p. β⁴ = Eh/4a²D. κ = (1+ν)αΔt/h, where Δt is the "
        "inside less the outside temperature.",
    ),
)
_MEMBRANE = Text(
    "端から遠い膜応力の区間です。T は膜の状態だけを伝えます",
    "Far from any edge: this T carries only the membrane state",
)


def working(case: ShellCase, shell: Shell, solution: ShellSolution) -> Working:
    require_known(case, _KEYS)
    if case.apexes:
        raise not_shown(Text("円錐の頂点には未対応です", "it does not cover a cone's apex"))
    used, original = solution.transfers, case.method == "original"
    edges = used.nodes.x
    wall = shell.wall(edges, np.array([0.5]))
    if original:
        wall = wall.as_cylinders()
    beta = shell.decay_rate(wall)[:, 0]
    membrane = np.isin(edges[:-1], () if original else membrane_stretches(shell)[0])
    radii = shell.wall(edges, np.array([0.0, 1.0])).r

    def ends_of(start: float, end: float) -> Ends:
        first = min(int(np.searchsorted(edges, start)), len(radii) - 1)
        last = max(int(np.searchsorted(edges, end)) - 1, 0)
        right = (end, float(radii[last, 1]))
        left = right if start == end else (start, float(radii[first, 0]))
        return left, right

    def describe(element: int) -> Words:
        if membrane[element]:
            return _MEMBRANE
        r, h, p, rigidity = (
            short(item[element, 0]) for item in (wall.r, wall.h, wall.pressure, wall.rigidity)
        )
        return f"a = {r}  h = {h}  p = {p}  D = {rigidity}  β = {short(beta[element])}"

    varies = any(span.radius_end or span.thickness_end for span in case.span)
    symbols = [_SYMBOLS, *[_VARYING] * (varies and not original)]
    form = PaperForm(used, -1, min(edges[-1], 1 / beta.max()))
    member = Member(
        form,
        original,
        partial(structure, case),
        ends_of,
        symbols,
        _POINT,
        _FIELD,
        _LEGEND,
        describe,
        multiplies=not membrane.any(),
        own_lines=("axial force",),
    )
    return member.working()
