"""What is believable of an elastic solid: its constants' units, and the stress that it carries."""

from collections.abc import Iterator

from hipet86.core.numbers import short
from hipet86.core.text import Text

_STRONGEST = 1000.0  # MPa; few metals are still elastic beyond it
_ELASTIC_STRAIN = 0.01
_MODULI = (500.0, 1.2e6)  # MPa: from a soft plastic's to diamond's


def ordinary_strength(modulus: float) -> float:
    """The most that an ordinary material of this modulus carries elastically."""
    return min(_STRONGEST, _ELASTIC_STRAIN * modulus)


def modulus_warnings(key: str, modulus: float, density: float | None = None) -> Iterator[Text]:
    like_steel = density is not None and 7000 <= density <= 9000
    if modulus < _MODULI[0]:
        unit, factor = "GPa", 1000.0
    elif like_steel and modulus < 25_000:
        unit, factor = "kgf/mm²", 9.80665
    elif like_steel and modulus < 40_000:
        unit, factor = "ksi", 6.89476
    elif modulus <= _MODULI[1]:
        return
    elif modulus < 5e6:
        unit, factor = "kgf/cm²", 0.0980665
    elif modulus < 6e7:
        unit, factor = "psi", 0.00689476
    else:
        unit, factor = ("kPa", 1e-3) if modulus < 1e9 else ("Pa", 1e-6)
    high, low = Text("大き", "high"), Text("小さ", "low")
    yield Text(
        "{key} = {E} MPa は {unit} の値のようです。それなら剛性が {times} 倍{way}すぎます。"
        "{meant} としてください",
        "{key} = {E} MPa looks like {unit}; if so the stiffness is {times} times too {way}: "
        "set {meant}",
    ).format(
        key=key,
        E=short(modulus),
        unit=unit,
        times=short(max(factor, 1 / factor), 3),
        way=low if factor > 1 else high,
        meant=short(modulus * factor, 3),
    )


_SLIGHT = 0.5  # MPa: a thousand times more would be an ordinary stress


def slight_load(key: str, amount: float, stress: float, unit: str) -> Iterator[Text]:
    """Warn of a load that seems to be in kN or N·m. A unit load is taken to be meant."""
    if stress < _SLIGHT and amount != 1:
        yield Text(
            "公称応力がわずか {stress} MPa です。{key} の単位は {unit} です。{other} の値なら "
            "1000 倍してください",
            "the nominal stress is only {stress} MPa: {key} is in {unit}, so if yours is in "
            "{other}, multiply it by 1000",
        ).format(stress=short(stress, 2), key=key, unit=unit, other="kN" if unit == "N" else "N·m")
