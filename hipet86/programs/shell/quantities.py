"""The names, labels and units of a shell's results."""

from hipet86.core.text import Text
from hipet86.forms.result import Quantity

MERIDIONAL, HOOP = Text("子午線応力", "Meridional stress"), Text("周方向応力", "Hoop stress")
INNER, OUTER = Text("内面", "inner"), Text("外面", "outer")
DISPLACEMENT = Quantity("radial_displacement", Text("半径方向変位", "Radial displacement"), "mm")
AXIAL_DISPLACEMENT = Quantity("axial_displacement", Text("軸方向変位", "Axial displacement"), "mm")
MOMENT = Quantity("moment", Text("曲げモーメント", "Bending moment"), "N·mm/mm")
MERIDIONAL_INNER = Quantity("meridional_stress_inner", MERIDIONAL + " " + INNER, "MPa")
MERIDIONAL_OUTER = Quantity("meridional_stress_outer", MERIDIONAL + " " + OUTER, "MPa")
HOOP_INNER = Quantity("hoop_stress_inner", HOOP + " " + INNER, "MPa")
HOOP_OUTER = Quantity("hoop_stress_outer", HOOP + " " + OUTER, "MPa")
COLUMNS = (
    DISPLACEMENT,
    MERIDIONAL_INNER,
    MERIDIONAL_OUTER,
    HOOP_INNER,
    HOOP_OUTER,
    Quantity("slope", Text("たわみ角", "Slope"), "rad"),
    MOMENT,
    Quantity("shear", Text("せん断力", "Shear force"), "N/mm"),
    AXIAL_DISPLACEMENT,
)
FORCE = Quantity("force", Text("反力(内向き)", "Force, in"), "N/mm")
COUPLE = Quantity("moment", Text("モーメント", "Moment"), "N·mm/mm")
MAX_STRESS = Quantity("max_stress", Text("最大応力", "Max. stress"), "MPa")
MAX_DISPLACEMENT = Quantity("max_displacement", Text("最大変位", "Max. displacement"), "mm")
AXIAL_REACTION = Quantity("axial_reaction", Text("軸方向の反力", "Axial reaction"), "N")
HELD_AT = Quantity("axial_reaction_x", Text("  その位置 x", "  at x"), "mm")
EXACT_STRESS = Quantity("exact_max_stress", Text("厳密解の最大応力", "Exact max. stress"), "MPa")
GAP = Quantity("gap", Text("厳密解との差", "Gap from exact"), "%")
AXIAL = Quantity("axial", Text("軸方向→", "Axial →"), "N")
ARC = Quantity("s", Text("継目からの子午線の長さ s", "Meridian from the junction s"), "mm")
RADIUS = Quantity("r", Text("半径 r", "Radius r"), "mm")
HEAD_STRESS = Quantity("head_max_stress", Text("鏡板の最大応力", "Max. in the head"), "MPa")
HEAD_STRESS_AT = Quantity("head_max_stress_s", Text("  その位置 s", "  at s"), "mm")
MAX_AXIAL = Quantity("max_axial_displacement", Text("最大軸方向変位", "Max. axial displ."), "mm")
COLLAPSE = Quantity("collapse_pressure", Text("推定座屈圧力", "Collapse, about"), "MPa")
END_CAP = Quantity("end_cap", Text("右端のふた", "Closed end"))
