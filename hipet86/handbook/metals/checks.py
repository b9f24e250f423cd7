"""Checks for any program that ends in an SWT life: its constants, and the reach of its curves."""

from collections.abc import Iterator
from math import inf

from hipet86.calc.fatigue.strain_life import ALLOY_2024, Metal
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.handbook.metals.case import MetalCase

TESTED_STRAIN = 0.02  # the largest amplitude of usual strain-controlled tests
_FEWEST_CYCLES = 10
_LEAST_MODULUS = 35_000  # MPa: magnesium has 45,000, and steel 30,000 in ksi
_STRENGTH_SHARES = 0.0008, 0.03  # σf/E, with room on both sides of real metals
_MOST_DUCTILITY = 5.0
_DISAGREEMENT = 1.5  # between the two curves' stresses; separate fits to one metal differ by less
_MIDDLING_REVERSALS = 1e4


def life_words(cycles: float) -> Words:
    if cycles == inf:
        return Text("無限", "unlimited")
    return short(cycles, 3) if cycles else Text("0 (最初の負荷で破壊)", "0 (it fails at once)")


def share_caution(case: MetalCase, initiation: float) -> Iterator[Text]:
    """Warn if another metal is left with the initiation share found for Lei's joint."""
    chosen = "initiation_fraction" in case.model_fields_set
    if not chosen and case.metal != ALLOY_2024 and initiation < inf:
        yield Text(
            "全寿命 = 発生寿命の {times} 倍は Lei らの継手の値です。破断までの定数なら寿命は "
            "{cycles} 回です。initiation_fraction (その場合は 1) を指定してください",
            "the whole life is taken as {times} times initiation, as for Lei's joint; if your "
            "constants are for failure, it is {cycles}: set initiation_fraction (then to 1)",
        ).format(times=short(1 / case.initiation_fraction), cycles=short(initiation, 3))


def constant_cautions(metal: Metal) -> Iterator[Text]:
    """Warn of the likeliest slip in the constants only, since one slip fails several tests."""
    share = metal.sigma_f / metal.E
    by_life = metal.sigma_f * _MIDDLING_REVERSALS**metal.b
    by_curve = metal.K * (metal.epsilon_f * _MIDDLING_REVERSALS**metal.c) ** metal.n
    if metal.E < _LEAST_MODULUS:
        yield Text(
            "E = {E} MPa は構造用の金属には低すぎます。ksi なら 6.9 倍、kgf/mm2 なら 9.8 倍して、"
            "応力をすべて MPa にしてください",
            "E = {E} MPa is too low for a structural metal; give every stress in MPa, which is "
            "6.9 times a figure in ksi and 9.8 times one in kgf/mm2",
        ).format(E=short(metal.E))
    elif not _STRENGTH_SHARES[0] < share < _STRENGTH_SHARES[1]:
        yield Text(
            "sigma_f/E = {share} ですが、金属では約 0.002〜0.02 です。E, K, sigma_f をすべて MPa "
            "にしてください",
            "sigma_f/E is {share}, where metals have about 0.002 to 0.02; give E, K and sigma_f "
            "all in MPa",
        ).format(share=short(share, 2))
    elif metal.b <= metal.c:
        yield Text(
            "b = {b}, c = {c} は逆ではありませんか。金属では b は約 -0.1、c は約 -0.6 です",
            "b = {b} and c = {c} seem exchanged: metals have b near -0.1 and c near -0.6",
        ).format(b=short(metal.b), c=short(metal.c))
    elif metal.epsilon_f > _MOST_DUCTILITY:
        yield Text(
            "epsilon_f = {given} が % の値なら、寿命は長すぎます。{meant} にしてください",
            "epsilon_f = {given} looks like per cent, which makes the life too long; set {meant}",
        ).format(given=short(metal.epsilon_f), meant=short(metal.epsilon_f / 100))
    elif max(by_life / by_curve, by_curve / by_life) > _DISAGREEMENT:
        yield Text(
            "5000 回での応力振幅が、K と n では {curve} MPa、sigma_f と b では {life} MPa です。"
            "同じ材料の、同じ単位の定数にしてください",
            "for 5000 cycles, K and n give an amplitude of {curve} MPa, but sigma_f and b give "
            "{life}; take all the constants from one metal, in MPa",
        ).format(curve=short(by_curve, 3), life=short(by_life, 3))


def reach_cautions(metal: Metal, strain: float, amplitude: float, cycles: float) -> Iterator[Text]:
    """`strain` is the furthest from zero that the loop goes, and `cycles` its initiation life."""
    if strain > metal.epsilon_f and strain > TESTED_STRAIN:
        yield Text(
            "局所ひずみ {strain} % が延性 epsilon_f = {ductility} % を超え、最初の負荷で割れる"
            "おそれがあります。荷重を下げてください",
            "the local strain, {strain} %, passes the ductility epsilon_f, {ductility} %: it may "
            "crack on the first loading, so lower the load",
        ).format(strain=short(100 * strain, 3), ductility=short(100 * metal.epsilon_f, 3))
    elif amplitude > TESTED_STRAIN or cycles < _FEWEST_CYCLES:
        yield Text(
            "ひずみ振幅 {amplitude} %、{cycles} 回は通常の試験 (2 % 以下、10 回以上) の外で、"
            "寿命はもっと短いことがあります。静的強度も確かめてください",
            "{cycles} cycles at a strain amplitude of {amplitude} % is outside usual tests (up to "
            "2 %, from 10 cycles), and the life may be shorter; check the static strength too",
        ).format(amplitude=short(100 * amplitude, 3), cycles=short(cycles, 2))
