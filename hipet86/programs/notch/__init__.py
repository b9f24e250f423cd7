"""The elastic stress at a notch, by finite elements."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.handbook.meshes.notch_sketch import overview
from hipet86.programs.notch.case import NotchCase
from hipet86.programs.notch.dialog import dialog
from hipet86.programs.notch.report import calculate

PROGRAM = Program(
    case_type=NotchCase,
    calculate=calculate,
    starter={"gusset": {}},
    dialog=dialog,
    overview=overview,
    method=Text(
        "6 節点三角形要素による線形弾性解析です。切欠きに向かって細かく分割し、対称性を使います。"
        "Kt は切欠き表面の最大応力と公称応力の比で、公称応力は便覧と同じ (ガセットは"
        "板の平均応力) です。分割誤差は、1.6 倍細かくしたときの Kt の変化です。軸は"
        "引張りだけ解けます。",
        "Linear elasticity on six-node triangles, graded towards the notch, using symmetry. Kt is "
        "the peak surface stress over the nominal one of the handbook (for the gusset, the mean "
        "stress in the plate). The mesh error is how far Kt moved when the mesh was made 1.6 "
        "times as fine. Shafts are solved in tension only.",
    ),
)
