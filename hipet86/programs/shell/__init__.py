"""Cylinders, cones and their heads by transfer matrices (the paper's section 3)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.programs.shell.case import ShellCase
from hipet86.programs.shell.dialog import dialog
from hipet86.programs.shell.more import TOPICS
from hipet86.programs.shell.report import calculate
from hipet86.programs.shell.sketches import structure

PROGRAM = Program(
    case_type=ShellCase,
    calculate=calculate,
    starter={
        "material": {"E": 206000, "nu": 0.3, "density": 7850, "alpha": 1.2e-5},
        "span": [{"length": 400, "radius": 500, "thickness": 10, "pressure": 1}],
        "support": [{"x": 0, "type": "fixed"}],
    },
    dialog=dialog,
    overview=structure,
    method=Text(
        "Love の薄肉殻理論(円筒では D w'''' + Ehw/r² = p - νN/r)を伝達マトリックス法で解きます。"
        "適用範囲は r/h ≧ 10 の弾性変形で、座屈は含みません。変位は外向き、圧力は内圧、"
        "モーメントは外面引張りが正です。軸方向は、図に示す位置で支えます。",
        "Solves Love's thin-shell theory (for a cylinder, D w'''' + Ehw/r² = p - νN/r) by "
        "transfer matrices: elastic, r/h ≧ 10, no buckling. Positive: displacement outward, "
        "pressure internal, moments stretching the outer face. It is held axially where the "
        "sketch marks it.",
    ),
    more=TOPICS,
)
