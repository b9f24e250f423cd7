"""A friction-stir lap joint, from geometry to life (after Lei, Wang and Mi)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import Form, Topic
from hipet86.programs.lap_joint.case import ADVANCING, RETREATING, LapJointCase
from hipet86.programs.lap_joint.dialog import dialog
from hipet86.programs.lap_joint.report import calculate
from hipet86.programs.lap_joint.sketch import overview, weld_sketch

_TOOL = Text("ショルダの押込み", "Shoulder plunge")
_ROOT = Text("先端での平均 (合わせ込み)", "Averaging at the root (fitted)")

PROGRAM = Program(
    case_type=LapJointCase,
    calculate=calculate,
    starter={
        "material": "2024-T351",
        "loads": [3000],
        "advancing": ADVANCING,
        "retreating": RETREATING,
    },
    dialog=dialog,
    overview=overview,
    more=[
        Topic(_TOOL, lambda _: [Form(_TOOL, [("plunge",), ("shoulder",)], overview=weld_sketch)]),
        Topic(_ROOT, lambda _: [Form(_ROOT, [("averaging_length",)], overview=weld_sketch)]),
    ],
    method=Text(
        "平面ひずみの有限要素法で、繰返し曲線の J2 塑性により最大荷重まで負荷し、R 倍まで"
        "除荷します。両側のすき間の表面で σmax·εa が最大の点を求め、SWT で寿命にします。"
        "接触と残留応力は考えません。フックの形とつかみまでの長さは仮定です。",
        "Finite elements in plane strain, with J2 plasticity on the cyclic curve, are loaded to "
        "the maximum and unloaded to R times it. On the slit of each side, the point of greatest "
        "σmax·εa gives an SWT life. There is no contact or residual stress. The hooks and the "
        "free length are assumed.",
    ),
)
