"""Life from local stress and strain, by Smith, Watson and Topper (after Lei, Wang and Mi)."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.programs.strain_life.case import StrainLifeCase
from hipet86.programs.strain_life.curves import overview
from hipet86.programs.strain_life.dialog import dialog
from hipet86.programs.strain_life.report import calculate

PROGRAM = Program(
    case_type=StrainLifeCase,
    calculate=calculate,
    starter={"material": "2024-T351", "nominal": {"max": 100, "min": 10, "Kt": 6}},
    dialog=dialog,
    overview=overview,
    method=Text(
        "繰返し曲線は ε = σ/E + (σ/K)^(1/n)、除荷はその 2 倍 (Masing) です。公称応力からは Neuber "
        "則 σε = (Kt·S)²/E で局所の値を求めます。発生寿命 N は σmax·εa = σf²/E·(2N)^2b + "
        "σf·εf·(2N)^(b+c) の解です。引張りがなければ損傷はありません。低サイクル向きです。",
        "The cyclic curve is ε = σ/E + (σ/K)^(1/n), and doubled on unloading (Masing). From "
        "nominal stress, local values follow by Neuber: σε = (Kt·S)²/E. Initiation N solves "
        "σmax·εa = σf²/E·(2N)^2b + σf·εf·(2N)^(b+c). No tension means no damage. It suits low "
        "cycles.",
    ),
)
