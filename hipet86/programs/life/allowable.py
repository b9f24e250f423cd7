"""The allowable stresses of a case (the paper's Fig. 17), and what they leave unchecked."""

from collections.abc import Sequence
from math import inf

import numpy as np

from hipet86.calc.crack.allowable import allowable_factors
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.handbook.cracks.yielding import ORDINARY_YIELD
from hipet86.programs.life.case import Allowable
from hipet86.programs.life.growth import Growth


def allowable_stresses(sides: Sequence[Growth], allowable: Allowable) -> tuple[Array, list[Text]]:
    """The largest stress range as given, [life, size], that every side of the crack allows."""
    first = sides[0]
    case, loading, sizes = first.case, first.loading, first.case.allowable_sizes()
    case.check_allowable(allowable, loading)
    for index, a in enumerate(allowable.sizes or ()):
        first.placed.check_size(a, ("allowable", "sizes", index))
    crack = first.crack_from(float(sizes.min()), case.a_final or inf, case.yield_stress or inf)
    cracks = np.array([case.sizes(a) for a in sizes])
    if (crack.residual(cracks.T) >= (case.K_c or inf)).any():
        problem = Text(
            "残留応力だけで破壊する初期寸法があります",
            "the residual stress alone breaks a crack of one of the initial sizes",
        )
        raise InputError(problem, ("allowable", "sizes"))
    opened = [side for side in sides if side.spectrum.mean.peak]
    found = [allowable_factors(crack, side.spectrum, cracks, allowable.cycles) for side in opened]
    factors = np.min([each.factors for each in found], axis=0)
    compression = max(side.compression for side in sides)
    if case.yield_stress and compression:
        factors = np.minimum(factors, case.yield_stress / compression)
    if np.isinf(factors).any():
        problem = Text(
            "この回数までは、き裂を進める負荷がないので、許容応力が決まりません",
            "no load grows the crack within this life, so it sets no allowable stress",
        )
        raise InputError(problem, ("allowable", "cycles", int(factors.max(axis=1).argmax())))

    ligament, limited = factors * compression, False
    for side, each in zip(opened, found, strict=True):
        governs = each.factors == factors
        carried = factors * side.spectrum.mean.peak * side.shape.reference(*each.ends)
        ligament = np.maximum(ligament, carried * governs)
        limited |= bool((each.limited & governs).any())

    warnings = []
    if limited:
        warning = Text(
            "許容応力線図には、式の適用限界までを寿命とした点があります",
            "for some allowable stresses, life ends at the limit of the formula's range",
        )
        warnings.append(warning)
    if case.K_c is None and min(side.spectrum.mean.k_fracture for side in opened) == inf:
        warning = Text(
            "K_c がないので、許容応力は破壊を考えていません",
            "with no K_c, the allowable stresses take no account of fracture",
        )
        warnings.append(warning)
    if case.yield_stress is None and (beyond := int((ligament > ORDINARY_YIELD).sum())):
        warning = Text(
            "許容応力 {all} 点のうち {n} 点は高すぎます。断面応力が最大 {stress} MPa になり、"
            "ふつうの金属は {ordinary} MPa までに降伏します。yield_stress を指定してください",
            "{n} of the {all} allowable stresses are too high: they put up to {stress} MPa on the "
            "ligament, and ordinary metals yield by {ordinary} MPa; set yield_stress",
        )
        stresses = {"stress": short(ligament.max(), 3), "ordinary": short(ORDINARY_YIELD)}
        warnings.append(warning.format(n=beyond, all=ligament.size, **stresses))
    return factors * float((loading.maxima - loading.minima).max()), warnings
