"""Laws of fatigue crack growth (the paper's section 6.1)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import more_topic
from hipet86.programs.growth_law.case import GrowthLawCase
from hipet86.programs.growth_law.dialog import dialog, overview
from hipet86.programs.growth_law.report import calculate

PROGRAM = Program(
    case_type=GrowthLawCase,
    calculate=calculate,
    starter={"law": {"type": "kimoto", "E": 206000, "dK_th": 2.5}},
    dialog=dialog,
    overview=overview,
    method=Text(
        "疲労き裂の進展速度 da/dN を ΔK = Kmax - Kmin と R = Kmin/Kmax で表します。式を選ぶか、"
        "測定点に C(ΔK - ΔKth)^m/(ΔKc - ΔK)^n を log da/dN の最小二乗法で当てはめます。"
        "定数は常に MPa√m と m/cycle です。木本と McEvily の式は論文の誤植を直してあります。",
        "Fatigue crack growth rate da/dN against ΔK = Kmax - Kmin, at R = Kmin/Kmax. Choose a "
        "law, or fit C(ΔK - ΔKth)^m/(ΔKc - ΔK)^n to points by least squares on log da/dN. "
        "Constants are given in MPa√m and m/cycle. Misprints in the paper's Kimoto and McEvily "
        "laws are corrected.",
    ),
    more=[more_topic(Text("進展則", "Growth law"), GrowthLawCase, "law")],
)
