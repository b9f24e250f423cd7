"""The warnings about the material that beams and shells share."""

from collections.abc import Iterator

from hipet86.calc.piecewise import Extreme
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.members.case import Material
from hipet86.handbook.solids import modulus_warnings, ordinary_strength

LARGE_SLOPE = 0.1  # rad; the neglected (1 + slope²)^1.5 in the curvature is then 1.5 %
_DENSITIES = (20, 23_000)  # kg/m³: from a foam's to osmium's
_LARGEST_ALPHA = 5e-4  # /°C; plastics reach 2e-4


def rounded(**numbers: float) -> dict[str, str]:
    """To the three figures that an estimate deserves."""
    return {name: short(value, 3) for name, value in numbers.items()}


def between(start: float, end: float) -> Text:
    return Text("x = {a}〜{b} mm", "x = {a} to {b} mm").format(a=short(start), b=short(end))


def unit_warnings(material: Material, weighed: bool, heated: bool) -> Iterator[Text]:
    """A constant that no load uses is let be."""
    yield from modulus_warnings("material.E", material.E, material.density)
    density, alpha = material.density or 0.0, material.alpha or 0.0
    if weighed and not _DENSITIES[0] <= density <= _DENSITIES[1]:
        yield Text(
            "material.density = {got} は別の単位のようです。自重は鋼の {share} 倍になります。"
            "kg/m³ で指定してください(鋼は 7850)",
            "material.density = {got} looks like another unit, and gives {share} times steel's "
            "weight; set it in kg/m³ (steel is 7850)",
        ).format(got=short(density), **rounded(share=density / 7850))
    if heated and abs(alpha) > _LARGEST_ALPHA:
        yield Text(
            "material.alpha = {got} は別の単位のようです。熱ひずみは鋼の {share} 倍になります。"
            "1/°C で指定してください(鋼は 1.2e-5)",
            "material.alpha = {got} looks like another unit, and gives {share} times steel's "
            "thermal strain; set it in 1/°C (steel is 1.2e-5)",
        ).format(got=short(alpha), **rounded(share=alpha / 1.2e-5))


def yield_warnings(material: Material, peak: Extreme) -> Iterator[Text]:
    limit, stress = material.yield_stress or ordinary_strength(material.E), abs(peak.value)
    if stress <= limit:
        return
    if material.yield_stress:
        warning = Text(
            "x = {x} mm の応力 {stress} MPa は降伏応力の {times} 倍です。実際の変形はもっと大きく、"
            "元に戻りません。荷重を下げるか断面を増やしてください",
            "{stress} MPa at x = {x} mm is {times} times the yield stress: the true deformation "
            "is larger, and permanent; lower the load or add material",
        )
    else:
        warning = Text(
            "x = {x} mm の応力 {stress} MPa は普通の材料の弾性限度({limit} MPa 以下)を超え、実際の"
            "変形はもっと大きくなります。荷重の単位を確認するか material.yield_stress を指定して"
            "ください",
            "{stress} MPa at x = {x} mm is beyond the yield of ordinary materials ({limit} MPa at "
            "most), so the true deformation is larger; check the loads' units, or set "
            "material.yield_stress",
        )
    yield warning.format(
        x=short(peak.x), **rounded(stress=stress, limit=limit, times=stress / limit)
    )
