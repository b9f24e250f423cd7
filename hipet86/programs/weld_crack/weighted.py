"""The same crack by the weight function of `life`, to set beside the paper's method."""

import numpy as np

from hipet86.calc.crack.life import crack_of, life_of
from hipet86.calc.crack.spectrum import Loading, Spectrum
from hipet86.calc.crack.stages import Life
from hipet86.calc.crack.stress_field import StressField
from hipet86.calc.crack.weight_functions import Profile
from hipet86.core.numbers import Array
from hipet86.handbook.cracks.plates import EdgeCrack
from hipet86.programs.weld_crack.case import WeldCrackCase


def weighted_life(case: WeldCrackCase, ratios: Array, residual: Array) -> Life:
    """Elastic, with no shakedown. The law takes the part of each cycle in which K is positive."""
    plate = EdgeCrack(geometry="edge_crack", a=case.a, W=case.W)
    field = StressField(plate.wall, profile=Profile(*ratios.T), residual=Profile(*residual.T))
    crack = crack_of(field.applied_to(plate.shape), case.a, case.a_final, field=field)
    loading = Loading(*np.array([[case.stress_max], [case.stress_min], [1.0]]))
    spectrum = Spectrum(
        loading, case.law.law_from(case.a), case.toughness(case.law), tension_only=True
    )
    return life_of(crack, spectrum, np.array([case.a], float))
