"""The assumptions under a strain life, each tested against the life without it."""

from collections.abc import Iterator
from math import inf

from hipet86.calc.fatigue.strain_life import Loop, neuber_loop
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.metals.checks import (
    TESTED_STRAIN,
    constant_cautions,
    life_words,
    reach_cautions,
    share_caution,
)
from hipet86.programs.strain_life.case import Nominal, StrainLifeCase

FITTED_TO = 1e7  # cycles
_SECTION_MATTERS = 1.5  # times the life
_RULES_DIFFER = 3.0  # times the life


def cautions(case: StrainLifeCase, loop: Loop, cycles: float) -> Iterator[Text]:
    """`cycles` is the life to initiation."""
    yield from constant_cautions(case.metal)
    if loop.stress_max <= 0:
        yield Text(
            "局所に引張りがないので、SWT では損傷はありません",
            "there is no tension at the notch, so by SWT there is no damage",
        )
    elif cycles > FITTED_TO:
        yield Text(
            "局所ひずみ法は低サイクル向きです。1e7 回を超える寿命は外挿で、長短どちらにも"
            "外れます。S-N 曲線で確かめてください",
            "the local strain method is for low cycles; a life past 1e7 is an extrapolation, which "
            "may err either way: check it on an S-N curve",
        )
    yield from compression_caution(case, loop, cycles)
    if case.nominal:
        yield from _section(case, case.nominal)
        yield from _handbook(case, case.nominal, cycles)
    yield from percent_hint(case)
    strain = max(loop.strain_max, 2 * loop.strain_amplitude - loop.strain_max)
    yield from reach_cautions(case.metal, strain, loop.strain_amplitude, cycles)
    yield from share_caution(case, cycles)


def percent_hint(case: StrainLifeCase) -> Iterator[Text]:
    if (amplitude := case.strain_amplitude or 0) > TESTED_STRAIN:
        yield Text(
            "strain_amplitude = {given} は {percent} % です。{given} % のつもりなら {meant} に"
            "してください",
            "strain_amplitude = {given} is {percent} %; if you meant {given} %, set {meant}",
        ).format(
            given=short(amplitude), percent=short(100 * amplitude), meant=short(amplitude / 100)
        )


def _initiation(
    case: StrainLifeCase, nominal: Nominal, factor: float, collapse: float = inf
) -> float:
    """Cycles to initiation with another Kt, or a yielding section; 0 if off the metal's curves."""
    try:
        loop = neuber_loop(case.metal, factor * nominal.max, factor * nominal.min, collapse)
    except ArithmeticError:
        return 0.0
    if max(loop.stress_max, -loop.stress_min) > case.metal.K:
        return 0.0
    return case.metal.initiation(loop.stress_max, loop.strain_amplitude)


def compression_caution(
    case: StrainLifeCase, loop: Loop, cycles: float, alone: bool = True
) -> Iterator[Text]:
    """The loop is `alone`, or the widest of a history."""
    if (mean := (loop.stress_max + loop.stress_min) / 2) >= 0:
        return
    other = case.metal.morrow(mean, loop.strain_amplitude)
    if not (other < FITTED_TO and cycles > _RULES_DIFFER * other):
        return
    if not alone:
        yield Text(
            "最大のループは平均応力 {mean} MPa の圧縮で、SWT は寿命を長く見積もりがちです。"
            "Morrow 則では、このループだけで全寿命は {life} 回の反復です",
            "the widest loop has a mean stress of {mean} MPa, where SWT tends to overrate the "
            "life; by Morrow's rule, that loop alone allows {life} passes in all",
        ).format(mean=short(mean, 3), life=life_words(other / case.initiation_fraction))
    else:
        yield Text(
            "平均応力 {mean} MPa の圧縮では SWT は寿命を長く見積もりがちです。Morrow 則の全寿命 "
            "{life} 回を使うほうが安全です",
            "under a mean stress of {mean} MPa, SWT tends to overrate the life; it is safer to "
            "take the whole life by Morrow's rule, {life}",
        ).format(mean=short(mean, 3), life=life_words(other / case.initiation_fraction))


def _section(case: StrainLifeCase, nominal: Nominal) -> Iterator[Text]:
    reserve = nominal.notch.collapse_factor if nominal.notch else 1.0
    stress, proof = max(nominal.max, -nominal.min) / reserve, case.metal.proof_stress
    factor = nominal.notch.worst_factor if nominal.notch else nominal.factor
    cycles = _initiation(case, nominal, factor)
    other = _initiation(case, nominal, factor, max(factor * reserve, 1))
    if stress > proof or (other < FITTED_TO and cycles > _SECTION_MATTERS * other):
        yield Text(
            "断面の応力が繰返し耐力 {proof} MPa の {percent} % で、この Neuber 則はひずみを小さく"
            "見積もります。断面の降伏を考えた全寿命 {life} 回を使ってください",
            "the section carries {percent} % of the cyclic proof stress, {proof} MPa, so Neuber's "
            "rule gives too little strain; with the section yielding, take the whole life as "
            "{life}",
        ).format(
            percent=round(100 * stress / proof),
            proof=short(proof, 3),
            life=life_words(other / case.initiation_fraction),
        )


def _handbook(case: StrainLifeCase, nominal: Nominal, cycles: float) -> Iterator[Text]:
    if not (notch := nominal.notch):
        return
    yield from notch.cautions()
    if (better := notch.worst_factor) > notch.factor:
        yield Text(
            "Kt = {Kt} なら全寿命は {given} 回でなく {life} 回です。notch の代わりにこの Kt を"
            "指定してください",
            "with Kt = {Kt} the whole life is {life}, not {given}; set that Kt in place of notch",
        ).format(
            Kt=short(better, 3),
            life=life_words(_initiation(case, nominal, better) / case.initiation_fraction),
            given=life_words(cycles / case.initiation_fraction),
        )
