"""Counting the cycles of a measured load history, after GOST 25.101-83."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.programs.loads.case import ASTM_SAMPLES, LoadsCase
from hipet86.programs.loads.dialog import dialog, overview
from hipet86.programs.loads.report import calculate
from hipet86.programs.loads.strength_steps import TOPICS

PROGRAM = Program(
    case_type=LoadsCase,
    calculate=calculate,
    starter={"samples": ASTM_SAMPLES},
    dialog=dialog,
    overview=overview,
    method=Text(
        "レインフロー法は ASTM E1049 のとおりで、階級に丸めません。ほかの計数法は GOST 25.101-83 "
        "の断片からの推定で、規格への適合は主張しません。κ は平均レベルの交差回数を極値の数で"
        "割った値です。損傷度は Miner 則 Σn/N で、換算振幅 (振幅 + ψ·正の平均) を使います。",
        "Rainflow follows ASTM E1049, with no binning. The other methods are inferred from a "
        "fragment of GOST 25.101-83, and no conformance is claimed. κ is crossings of the mean "
        "over the number of extrema. Damage is Miner's Σn/N, on the reduced amplitude: "
        "amplitude + ψ·mean, for a positive mean.",
    ),
    more=TOPICS,
)
