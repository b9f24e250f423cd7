"""Whether the part could carry its load for as long as the life says."""

from math import inf

from hipet86.calc.crack.life import life_of
from hipet86.calc.crack.ligament import plasticity
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.cracks.yielding import NEARLY_PLASTIC, ORDINARY_YIELD, yield_cautions
from hipet86.programs.life.growth import Growth

_ORDINARY_TOUGHNESS = 200.0  # MPa√m: a tough steel on its upper shelf


def strength_warnings(growth: Growth) -> list[Text]:
    case = growth.case
    if case.yield_stress is None:
        warnings = _unchecked_yield(growth)
    else:
        warnings = yield_cautions(case.crack, growth.spectrum.mean.peak, case.yield_stress)
        warnings += [] if case.fad else _plastic_fracture(growth, case.yield_stress)
    return [*warnings, *_crushing(growth), *_unchecked_fracture(growth)]


def _unchecked_yield(growth: Growth) -> list[Text]:
    if growth.ligament_stress <= ORDINARY_YIELD:
        return []
    case = growth.case
    crack = growth.crack_from(case.crack.a, case.a_final or inf, ORDINARY_YIELD)
    life = life_of(crack, growth.spectrum, growth.life.start)
    warning = Text(
        "残りの断面の応力が {stress} MPa に達します。ふつうの金属は {ordinary} MPa までに降伏し、"
        "寿命は長くても {cycles} 回 (a = {a} mm) です。yield_stress を指定してください",
        "the ligament's stress reaches {stress} MPa; ordinary metals yield by {ordinary} MPa, "
        "which ends the life by {cycles} cycles (a = {a} mm): set yield_stress",
    )
    found = {"stress": short(growth.ligament_stress, 3), "ordinary": short(ORDINARY_YIELD)}
    return [warning.format(cycles=short(life.elapsed, 4), a=short(life.end[0], 3), **found)]


def _plastic_fracture(growth: Growth, yield_stress: float) -> list[Text]:
    """Yield and fracture are tested apart, but near both at once each hastens the other."""
    load_ratio = min(growth.ligament_stress / yield_stress, 1.0)
    if load_ratio <= NEARLY_PLASTIC or growth.case.K_c is None or not growth.life.elapsed:
        return []
    raised = plasticity(load_ratio)
    if growth.highest_intensity * raised <= growth.case.K_c:
        return []
    warning = Text(
        "断面応力が降伏応力の {share} % に達し、塑性で K は実質 {more} % ほど大きくなるので、"
        "これより早く破壊しえます。安全側には K_c = {toughness} としてください",
        "with the ligament at {share} % of yield, plasticity adds about {more} % to K, so the "
        "crack may break sooner; K_c = {toughness} is on the safe side",
    )
    found = {"share": round(100 * load_ratio), "more": round(100 * (raised - 1))}
    return [warning.format(toughness=short(growth.case.K_c / raised, 3), **found)]


def _crushing(growth: Growth) -> list[Text]:
    limit = growth.case.yield_stress or ORDINARY_YIELD
    if growth.compression <= limit or growth.case.crack.two_sided:  # the other side tests it
        return []
    warning = Text(
        "圧縮側で断面の応力が {stress} MPa になり、{limit} MPa を超えて降伏します。"
        "実際の寿命はずっと短くなりえます。負荷と yield_stress を確認してください",
        "in compression the section carries {stress} MPa, past yield at {limit} MPa, so the real "
        "life may be far shorter; check the loads and yield_stress",
    )
    return [warning.format(stress=short(growth.compression, 3), limit=short(limit))]


def _unchecked_fracture(growth: Growth) -> list[Text]:
    checked = growth.case.fad or growth.felt.mean.k_fracture < inf
    if checked or growth.highest_intensity <= _ORDINARY_TOUGHNESS:
        return []
    warning = Text(
        "Kmax が {k} MPa√m に達します。ふつうの金属は {ordinary} までに破壊するので、"
        "寿命は長すぎます。K_c を指定してください",
        "Kmax reaches {k} MPa√m; ordinary metals break by {ordinary}, so the life is too long: "
        "set K_c",
    )
    found = {"k": short(growth.highest_intensity, 3), "ordinary": short(_ORDINARY_TOUGHNESS)}
    return [warning.format(**found)]
