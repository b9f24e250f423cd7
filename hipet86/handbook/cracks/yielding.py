"""Whether the metal around a crack stays elastic, as K supposes."""

from typing import Any

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.forms.case import number
from hipet86.forms.result import Quantity
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.cracks.defined import Polynomial, Table
from hipet86.handbook.cracks.plates import HoleOneCrack, HoleTwoCracks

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
    """What a comparison of the ligament's stress with `yield_stress` would miss."""
    warnings = []
    if yield_stress > _STRONGEST:
        warning = Text(
            "yield_stress = {given} MPa はどの金属よりも高く、降伏を見逃します。"
            "MPa で指定してください (1 MPa = 145 psi = 1e6 Pa)",
            "yield_stress = {given} MPa is above that of any metal, so yield would be missed; "
            "give it in MPa (1 MPa = 145 psi = 1e6 Pa)",
        )
        warnings.append(warning.format(given=short(yield_stress)))
    if isinstance(crack, HoleOneCrack | HoleTwoCracks):
        z = crack.R / (crack.R + crack.a)
        local = stress * (1 + z**2 / 2 + 3 * z**4 / 2)  # Kirsch's, with no crack
        if local > yield_stress > stress:
            warning = Text(
                "き裂は孔の降伏域の中にあり (先端位置で {local} MPa)、K の予測より速く進むことが"
                "あります。この段階は strain_life で評価してください",
                "the crack lies in the hole's own yielded zone ({local} MPa at its tip), and may "
                "grow faster than K predicts; use strain_life for this stage",
            )
            warnings.append(warning.format(local=short(local, 3)))
    if isinstance(crack, Polynomial | Table):
        warning = Text(
            "ユーザー定義の F では断面の形が分からないので、断面応力を {rule} としました。"
            "曲げが加わると数倍になります。その分 yield_stress を下げてください",
            "your own F does not tell the ligament's shape, so its stress is taken as {rule}; "
            "bending can make it several times that: lower yield_stress to suit",
        )
        rule = "σ/(1 - a/W)" if crack.shape.reference(crack.a) > 1 else "σ"
        warnings.append(warning.format(rule=rule))
    return warnings
