"""A ceramic shaft shrunk into a metal ring (Nitta, Kigoshi and Kato)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.programs.shrink_fit.case import ShrinkFitCase
from hipet86.programs.shrink_fit.dialog import dialog
from hipet86.programs.shrink_fit.report import calculate
from hipet86.programs.shrink_fit.sketch import overview

PROGRAM = Program(
    case_type=ShrinkFitCase,
    calculate=calculate,
    starter={
        "interference": 0.034,
        "T_max": 450,
        "shaft": {"material": "Al2O3", "diameter": 25},
        "insert": {"material": "SUS304", "diameter": 44, "slits": 3},
        "ring": {"material": "SUS403", "diameter": 55},
    },
    dialog=dialog,
    overview=overview,
    method=Text(
        "圧力 P = (締めしろ + 熱膨張の差)/(軸、インサート、リングのたわみやすさの和)、せん断強度 "
        "= μP です。平面応力の弾性計算で、インサートはスリットのため半径方向にだけ働きます。"
        "内蔵の材料は 20〜600 °C で使えます。論文の実験と合うのは 450 °C まで、スリット 3 本以上で"
        "す。",
        "Pressure P = (interference + difference in expansion)/(the give of shaft, insert and "
        "ring), and shear strength = μP. It is elastic, in plane stress; a slit insert acts only "
        "radially. The bundled materials hold from 20 to 600 °C. Tests agreed up to 450 °C, with "
        "3 slits or more.",
    ),
)
