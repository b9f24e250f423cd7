"""A fatigue crack in stress concentration and residual stress (Ohno, Ishiguro, Yamada and Aoki)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import more_topic
from hipet86.programs.weld_crack.case import WeldCrackCase
from hipet86.programs.weld_crack.dialog import dialog
from hipet86.programs.weld_crack.report import calculate
from hipet86.programs.weld_crack.sketch import overview

PROGRAM = Program(
    case_type=WeldCrackCase,
    calculate=calculate,
    starter={
        "W": 150,
        "a": 1.5,
        "a_final": 30,
        "stress_max": 136,
        "stress_min": 40,
        "yield_stress": 348,
        "concentration": [
            [0, 9.1],
            [0.1, 5.5],
            [0.25, 3.9],
            [0.5, 2.9],
            [1.2, 2.0],
            [2.5, 1.59],
            [5, 1.29],
            [10, 1.09],
            [17, 0.99],
            [40, 0.87],
            [75, 0.87],
        ],
        "residual": [[0, 240], [20, 0], [30, -48.0], [75, -48.0]],
        "law": {"type": "threshold_paris", "C": 2.95e-11, "m": 2.8, "dK_th": 2.5},
    },
    dialog=dialog,
    overview=overview,
    method=Text(
        "き裂のない帯を弾完全塑性で繰り返し、落ち着いた応力比 R から開口比 U を求めます (R = "
        "0〜0.5 で U = 0.4R + 0.8)。ΔKeff = Fsw·√(πa)·(2/π)ΣUΔσ·Δasin(x/a) を進展則に入れます。"
        "a/W ≦ 0.6。最初に示す分布は、論文の本文の値を通る代用品です。",
        "The uncracked strip is cycled, elastic and perfectly plastic, until it shakes down. The "
        "local R gives the opening ratio: U = 0.4R + 0.8 for R from 0 to 0.5. The law then takes "
        "ΔKeff = Fsw·√(πa)·(2/π)ΣUΔσ·Δasin(x/a), for a/W ≦ 0.6. The profiles on offer are "
        "stand-ins through the values in the text of the paper.",
    ),
    more=[
        more_topic(Text("破壊", "Fracture"), WeldCrackCase, only=["K_c"]),
        more_topic(Text("進展則", "Growth law"), WeldCrackCase, "law"),
        more_topic(Text("比べる進展則", "Second law"), WeldCrackCase, "second_law"),
        more_topic(Text("重み関数法", "Weight function"), WeldCrackCase, only=["weight_function"]),
    ],
)
