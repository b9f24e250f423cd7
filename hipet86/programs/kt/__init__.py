"""Stress concentration factors (the paper's section 4)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import more_topic
from hipet86.handbook.notches.dialog import offered_notch, overview
from hipet86.programs.kt.case import KtCase
from hipet86.programs.kt.dialog import dialog
from hipet86.programs.kt.report import calculate

PROGRAM = Program(
    case_type=KtCase,
    calculate=calculate,
    starter=offered_notch() | {"stress": 100},
    dialog=dialog,
    overview=overview,
    method=Text(
        "応力集中係数 Kt = 最大弾性応力 / 公称応力を Roark と Pilkey の近似式で求めます。"
        "板の曲げは面内曲げです。式の適用範囲の外では計算しません。鋭い切欠きでは式が最大 23 % "
        "ほど低く、有限要素法より 5 % を超えて低い所では注意を出します。",
        "Stress concentration, Kt = peak elastic stress / nominal stress, from Roark's and "
        "Pilkey's fits. Plates bend in their own plane. A size outside the formula's range is "
        "refused. The fits run low for sharp notches, by 23 % or so at worst; a warning is given "
        "where they are more than 5 % under finite elements.",
    ),
    more=[more_topic(Text("降伏", "Yield"), KtCase)],
)
