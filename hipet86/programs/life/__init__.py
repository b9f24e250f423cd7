"""Fatigue crack growth life (the paper's section 6)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import more_topic
from hipet86.handbook.cracks import field_steps
from hipet86.programs.life import tolerance_steps
from hipet86.programs.life.case import LifeCase
from hipet86.programs.life.dialog import dialog, overview
from hipet86.programs.life.report import calculate

PROGRAM = Program(
    case_type=LifeCase,
    calculate=calculate,
    starter={
        "a_final": 25,
        "K_c": 60,
        "crack": {"geometry": "centre_crack", "a": 2, "W": 60},
        "law": {"type": "kimoto", "E": 206000, "dK_th": 2.5},
        "block": [{"max": 100, "min": 0, "cycles": 100000}],
    },
    dialog=dialog,
    overview=overview,
    method=Text(
        "寿命 N = ∫da/f(ΔK) を、き裂の短いところほど狭い区間で積分します。ΔK = Kmax - Kmin です。"
        "ブロックは順に作用し、過大荷重による遅延は、指定したときだけ考えます。最終寸法、破壊、降伏、停留、"
        "式の適用限界、負荷の終了のどれかで終わります。",
        "The life N = ∫da/f(ΔK) is integrated on intervals that are narrow where the crack is "
        "short; ΔK = Kmax - Kmin. Blocks act in order, retarded only on request. It ends at the "
        "final size, at fracture or yield, on arrest, at the limit of the formula or at the end "
        "of the loading.",
    ),
    more=[
        more_topic(Text("降伏", "Yield"), LifeCase, only=["yield_stress"]),
        more_topic(Text("進展則", "Growth law"), LifeCase, "law"),
        field_steps.TOPIC,
        *tolerance_steps.TOPICS,
    ],
)
