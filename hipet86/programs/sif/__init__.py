"""Stress intensity factors (the paper's section 5)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import more_topic
from hipet86.handbook.cracks import field_steps
from hipet86.handbook.cracks.steps import overview
from hipet86.programs.sif.case import SifCase
from hipet86.programs.sif.dialog import dialog
from hipet86.programs.sif.report import calculate

PROGRAM = Program(
    case_type=SifCase,
    calculate=calculate,
    starter={"stress": 100, "crack": {"geometry": "centre_crack", "a": 10, "W": 60, "B": 10}},
    dialog=dialog,
    overview=overview,
    method=Text(
        "モード I の応力拡大係数を K = σ√(πa)·F で求めます。線形弾性の計算です。σ はき裂を"
        "無視した断面の公称応力、W は全幅、先端が 2 つあるき裂の a は半長です。"
        "式の適用範囲の外では計算しません。",
        "Mode I stress intensity, K = σ√(πa)·F: linear elastic. σ is the nominal stress on the "
        "uncracked section, W a full width, and a is half the length of a crack with two tips. "
        "A size outside the formula's range is refused.",
    ),
    more=[more_topic(Text("降伏", "Yield"), SifCase, only=["yield_stress"]), field_steps.TOPIC],
)
