"""Whether the metal around a crack stays elastic, as K supposes."""

from typing import Any

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.forms.case import number
from hipet86.forms.result import Quantity
from hipet86.handbook.cracks.crack import Crack

LIGAMENT_STRESS = Quantity("ligament_stress", Text("断面応力", "Ligament"), "MPa")
ORDINARY_YIELD = 700.0  # MPa: the strongest of the common structural steels
NEARLY_PLASTIC = 0.7  # of the limit load: from here K is over 10 % low
_STRONGEST = 3000.0  # MPa


def yield_stress_field() -> Any:
    return number(
        Text("降伏応力", "Yield stress"),
        "MPa",
        default=None,
        least=1e-6,
        note=Text("残りの断面の降伏を調べます", "to check the ligament for yield"),
        more=True,
    )


def yield_cautions(crack: Crack, stress: float, yield_stress: float) -> list[Text]:
    """Warnings of what a comparison of the ligament's stress with `yield_stress` would miss."""
    warnings = []
    if yield_stress > _STRONGEST:
        warning = Text(
            "yield_stress = {given} MPa はどの金属よりも高く、降伏を見逃します。"
            "MPa で指定してください (1 MPa = 145 psi = 1e6 Pa)",
            "yield_stress = {given} MPa is above that of any metal, so yield would be missed; "
            "give it in MPa (1 MPa = 145 psi = 1e6 Pa)",
        )
        warnings.append(warning.format(given=short(yield_stress)))
    return warnings + crack.yield_cautions(stress, yield_stress)
