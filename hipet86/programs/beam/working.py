"""The working of a beam."""

from functools import partial

from hipet86.calc.stress.beam import BeamSolution
from hipet86.calc.stress.paper_form import PaperForm
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.working import Working, require_known
from hipet86.handbook.members.working import Ends, Member
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.original import PAPERS_KEYS
from hipet86.programs.beam.sketches import structure

_SYMBOLS = Text(
    "w は下向き、D = EI、w'' = -M/D、w''' = -Q/D です(N, mm)。",
    "w is downward, D = EI, w'' = -M/D and w''' = -Q/D, in N and mm.",
)
_POINT = (
    ("1", "0", "0", "0", "0"),
    ("0", "1", "0", "0", "0"),
    ("0", "0", "1", "0", "0"),
    ("-M/D", "0", "G/D", "Di-1/D", "0"),
    ("P/D", "-K/D", "0", "0", "Di-1/D"),
)
_FIELD = (
    ("1", "0", "0", "0", "0"),
    ("ql⁴/24D - αΔt·l²/2h", "1", "l", "l²/2", "l³/6"),
    ("ql³/6D - αΔt·l/h", "0", "1", "l", "l²/2"),
    ("ql²/2D", "0", "0", "1", "l"),
    ("ql/D", "0", "0", "0", "1"),
)
_LEGEND = (
    Text(
        "P: 集中荷重、M: 時計回りのモーメント、K, G: 直線ばねと回転ばね、Di-1: 左の要素の D。"
        "支点の反力、支点の変位、ヒンジの折れ角も第 1 列に入ります。",
        "P: a point load. M: a clockwise couple. K, G: the linear and rotational springs. Di-1: D "
        "of the element on the left. A reaction, a settlement or the kink at a hinge also goes in "
        "the first column.",
    ),
    Text(
        "l: 要素の長さ、q: 分布荷重、h: 高さ、Δt: 下面と上面の温度差。梁では β = 0 です。",
        "l: the element's length. q: its load. h: its depth. Δt: bottom less top temperature. "
        "A beam has β = 0.",
    ),
)


def working(case: BeamCase, solution: BeamSolution) -> Working:
    require_known(case, PAPERS_KEYS)
    used, original = solution.transfers, case.method == "original"
    tapered = any(span.section_end for span in case.span)

    def ends_of(start: float, end: float) -> Ends:
        return (start, 0), (end, 0)

    def describe(element: int) -> Words:
        rigidity = f"D = EI = {short(used.rigidity[element])} N·mm²"
        return rigidity + Text(" (要素の中央)", ", at the middle") if tapered else rigidity

    form = PaperForm(used, 1, used.nodes.x[-1] / max(len(case.support) - 1, 1))
    sketch = partial(structure, case)
    member = Member(form, original, sketch, ends_of, [_SYMBOLS], _POINT, _FIELD, _LEGEND, describe)
    return member.working()
