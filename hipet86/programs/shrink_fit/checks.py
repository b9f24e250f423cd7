"""Tests of the assumptions that a shrink fit's result rests on."""

from collections.abc import Iterator

import numpy as np

from hipet86.calc.stress.shrink_fit import ROOM
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.handbook.solids import modulus_warnings, ordinary_strength
from hipet86.programs.shrink_fit.case import PARTS, Part, ShrinkFitCase

_TESTED_TO = 450  # °C
_PROOF_STRESS = {"SUS304": 205.0, "SUS403": 390.0}  # MPa, cold: annealed; hardened and tempered
_ALUMINA_TENSION = 150.0  # MPa: half of a usual bending strength, for its scatter
_PAPERS_FRICTION, _STEEL_FRICTION = 0.5, 0.15
_METALLIC = 8e-6  # /°C; structural ceramics but zirconia expand less
_ROUGHNESS = 0.003  # mm of interference that two ground surfaces lose as they flatten


def warnings(
    case: ShrinkFitCase, temperatures: Array, loose: float | None, heating: float | None
) -> Iterator[Text]:
    """`temperatures` runs finely over the whole range."""
    pressure = case.joint().pressure(temperatures)
    for key, part in case.parts.items():
        if part.properties:
            yield from modulus_warnings(f"{key}.properties.E", part.properties.E)
    if loose is not None:
        yield Text("{t:.0f} °C でゆるみます", "the fit comes loose at {t:.0f} °C").format(t=loose)
    yield from _ring(case, temperatures, pressure)
    yield from _inner_parts(case, float(pressure.max()))
    yield from _surfaces(case)
    if case.insert and case.insert.slits < 3:
        yield Text(
            "スリットが 3 本未満では、実験の強度は高温で計算より下がりました",
            "with under 3 slits, tested strength fell below this when hot",
        )
    if pressure[temperatures > _TESTED_TO].any():
        yield Text(
            "450 °C を超えると、論文の実験は式から外れます",
            "above 450 °C the paper's own tests leave its formula",
        )
    if heating is None:
        yield Text(
            "リングを {t} °C まで加熱しても組み立てられません",
            "heating the ring to {t} °C is not enough to assemble it",
        ).format(t=short(case.ring.solid.hottest))


def _usual_strength(part: Part) -> float:
    return _PROOF_STRESS.get(part.material) or ordinary_strength(part.solid.modulus)


def _ring(case: ShrinkFitCase, temperatures: Array, pressure: Array) -> Iterator[Text]:
    joint, given = case.joint(), case.ring.yield_stress
    hoop, mises = joint.ring_stresses(temperatures)
    if case.ring.material == "Al2O3" and not given:
        if hoop.max() > _ALUMINA_TENSION:
            yield Text(
                "アルミナのリングの引張り {got} MPa は目安の {safe} MPa を超え、割れるおそれが"
                "あります。締めしろを減らすか、強度を ring.yield_stress に指定してください",
                "the alumina ring carries {got} MPa of tension, and may crack beyond about {safe}; "
                "lessen the interference, or set its strength as ring.yield_stress",
            ).format(got=short(hoop.max(), 3), safe=short(_ALUMINA_TENSION))
        return
    limit = given or _usual_strength(case.ring)
    if mises.max() <= limit:
        return
    # A ring that has yielded right through presses with at most (2/√3)·σy·ln(r3/r2).
    plastic = 2 / np.sqrt(3) * limit * np.log(joint.r3 / joint.r2) * joint.r2 / joint.r1
    warning = Text(
        "{t:.0f} °C でリングが降伏します({limit} MPa に対し最大 {got} MPa)。最大の圧力は"
        "弾性の値で、実際は {low}〜{high} MPa です。締めしろを減らしてください",
        "the ring yields at {t:.0f} °C (up to {got} MPa against {limit}); the highest pressure is "
        "elastic, and truly {low} to {high} MPa; lessen the interference",
    ).format(
        t=temperatures[(mises > limit).argmax()],
        got=short(mises.max(), 3),
        limit=short(limit, 3),
        low=short(pressure.max() * limit / mises.max(), 3),
        high=short(min(plastic, pressure.max()), 3),
    )
    assumed = Text(
        "。降伏応力は仮の値です。ring.yield_stress で指定できます",
        ", or set ring.yield_stress, which is here assumed",
    )
    yield warning if given else warning + assumed


def _inner_parts(case: ShrinkFitCase, pressure: float) -> Iterator[Text]:
    """The shaft, and the insert at its bore, are stressed by just the pressure."""
    for key, part in case.parts.items():
        if key != "ring" and part.material != "Al2O3" and pressure > _usual_strength(part):
            yield Text(
                "{part}は約 {limit} MPa で降伏するので、圧力は {got} MPa に届きません。"
                "締めしろを減らしてください",
                "the {key} yields at about {limit} MPa, so the pressure falls short of {got}; "
                "lessen the interference",
            ).format(
                part=PARTS[key],
                key=key,
                limit=short(_usual_strength(part), 3),
                got=short(pressure, 3),
            )
    # Along the surface the axial stress jumps by the pressure at the edge of its band.
    if case.shaft.material == "Al2O3" and pressure / 2 > _ALUMINA_TENSION:
        yield Text(
            "アルミナの軸は、はめあいの端で約 {got} MPa の引張りを受け、目安の {safe} MPa を超えて"
            "割れるおそれがあります。締めしろを減らしてください",
            "beside the fit the alumina shaft carries about {got} MPa of tension, and may crack "
            "beyond about {safe}; lessen the interference",
        ).format(got=short(pressure / 2, 3), safe=short(_ALUMINA_TENSION))


def _surfaces(case: ShrinkFitCase) -> Iterator[Text]:
    metal = case.shaft.material != "Al2O3" and case.shaft.solid.expansion(ROOM) > _METALLIC
    if metal and case.friction == _PAPERS_FRICTION:
        yield Text(
            "摩擦係数 0.5 は論文のセラミック軸の値です。鋼どうしでは約 {usual} で、強度は"
            "約 {times} 倍の過大評価になります。friction を指定してください",
            "a friction of 0.5 is the paper's, for a ceramic shaft; steel on steel has about "
            "{usual}, and then the strength is {times} times too high; set friction",
        ).format(usual=_STEEL_FRICTION, times=short(_PAPERS_FRICTION / _STEEL_FRICTION, 2))
    if case.interference < _ROUGHNESS:
        yield Text(
            "締めしろ {got} mm は、研削面の粗さがつぶれる量(約 {lost} mm)より小さく、圧力が出ない"
            "おそれがあります。interference の単位は mm です",
            "an interference of {got} mm is less than ground surfaces lose in roughness (about "
            "{lost}), so there may be no pressure; set interference in mm",
        ).format(got=short(case.interference), lost=_ROUGHNESS)
