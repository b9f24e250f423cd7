"""Warnings that a law is unlike any metal's, which is how a slip in units shows."""

from math import inf, log, sqrt

from hipet86.core.numbers import short
from hipet86.core.text import Text, join
from hipet86.handbook.growth_laws.units import K_SIZES, PLAIN_K, RATE_UNIT, LawInUnits

# Bounds on rate/ΔK³: about 5 times below ferritic steel, and 20 times above aluminium alloys.
SLOWEST, FASTEST, _STEEL = 1.5e-12, 3e-9, 7e-12
_TYPICAL_DELTA_K, _HIGH_DELTA_K = 10.0, 30.0
_THRESHOLDS, _TOUGHNESSES = (0.3, 20.0), (5.0, 500.0)  # MPa√m
_SHORTEST_TABLE = 2.0  # MPa√m: a table may end long before fracture
_MODULI = (35_000.0, 1e6)  # MPa
_MODULUS_UNITS = {"GPa": 1000.0, "kgf/mm2": 9.80665, "psi": 6.894757e-3, "Pa": 1e-6}
_STEEL_MODULUS = 206_000.0
_MILLIMETRES = ("N/mm^1.5", "mm/cycle")
_CUSTOMARY = (
    (PLAIN_K, RATE_UNIT),
    (PLAIN_K, "mm/cycle"),
    _MILLIMETRES,
    ("kgf/mm^1.5", "mm/cycle"),
    ("ksi*in^0.5", "in/cycle"),
)
# BS 7910's C and m for steel in the sea, in N and mm. Read as SI, they still look like a metal's.
_AS_PRINTED = {(2.3e-12, 3), (5.16e-12, 2.67), (1.32e-11, 2.67), (6e-12, 2.67), (2.02e-11, 2.67)}

_CHECK_UNITS = Text("。単位を確認してください", "; check the units")
_RATE = Text(
    "金属としては{how}すぎます。ΔK = {k} MPa√m で {rate} m/cycle(通常 {low}〜{high})",
    "too {how} for a metal: {rate} m/cycle at ΔK = {k} MPa√m (usually {low} to {high})",
)
_HIGH_THRESHOLD = Text(
    "ΔK = {k} MPa√m まで進展しないのは金属としては高すぎます",
    "no growth up to ΔK = {k} MPa√m is implausible for a metal",
)
_LOW_THRESHOLD = Text(
    "下限界 {k} MPa√m は金属としては低すぎます", "a threshold of {k} MPa√m is too low for a metal"
)
_INSTABILITY = Text(
    "ΔK = {k} MPa√m で破壊するのは金属としては低すぎます",
    "fracture at ΔK = {k} MPa√m is implausible for a metal",
)
_TOO_TOUGH = Text(
    "{key} = {k} MPa√m は金属としては高すぎ、破壊が遅れます。単位が N/mm^1.5 なら {low} MPa√m です",
    "{key} = {k} MPa√m is tougher than any metal, so fracture comes late; if its unit was "
    "N/mm^1.5, it is {low} MPa√m",
)
_TOO_BRITTLE = Text(
    "K_c = {k} MPa√m は金属としては低すぎ、破壊が早まります。単位は常に MPa√m です",
    "K_c = {k} MPa√m is too brittle for a metal, so fracture comes early; its unit is always MPa√m",
)


def implausible(model: LawInUnits, span: tuple[float, float] = (0.0, inf)) -> list[Text]:
    """Warnings that a law is unlike a metal's at R = 0, within a `span` of ΔK in its own units."""
    if (modulus := getattr(model, "E", None)) and not _MODULI[0] <= modulus <= _MODULI[1]:
        return [_odd_modulus(modulus)]
    if fault := _fault(model, span):
        return [fault + _CHECK_UNITS + _better_units(model, span)]
    constants = getattr(model, "C", None), getattr(model, "m", None)
    if model.units == (PLAIN_K, RATE_UNIT) and constants in _AS_PRINTED:
        printed = Text(
            "C と m が BS 7910 の N と mm の値です", "C and m are BS 7910's, in N and mm"
        )
        return [printed + _CHECK_UNITS + _advice(model, _in_units(model, _MILLIMETRES), span)]
    # With a plausible rate, only the toughness itself can have been copied in another unit.
    for key in ("K_c", "dK_c"):
        if (limit := (getattr(model, key, None) or 0) * model.k_size) > _TOUGHNESSES[1]:
            return [_too_tough(key, limit)]
    return []


def implausible_toughness(toughness: float | None) -> list[Text]:
    """Warnings that a case's own K_c, always in MPa√m, is unlike a metal's."""
    if toughness is None or _TOUGHNESSES[0] <= toughness <= _TOUGHNESSES[1]:
        return []
    if toughness > _TOUGHNESSES[1]:
        return [_too_tough("K_c", toughness)]
    return [_TOO_BRITTLE.format(k=short(toughness, 3))]


def _too_tough(key: str, toughness: float) -> Text:
    converted = toughness * K_SIZES["N/mm^1.5"]
    return _TOO_TOUGH.format(key=key, k=short(toughness, 4), low=short(converted, 3))


def _odd_modulus(modulus: float) -> Text:
    unit = min(_MODULUS_UNITS, key=lambda u: abs(log(modulus * _MODULUS_UNITS[u] / _STEEL_MODULUS)))
    size = _MODULUS_UNITS[unit]
    return Text(
        "E = {given} MPa は金属らしくありません。単位が {unit} なら E = {meant} としてください。"
        "今は約 {times} 倍{how}すぎます",
        "E = {given} MPa is unlike a metal's; if its unit was {unit}, set E = {meant}: growth is "
        "now about {times} times too {how}",
    ).format(
        given=short(modulus),
        unit=unit,
        meant=short(modulus * size),
        times=short(max(size, 1 / size) ** 2, 2),
        how=_how(size > 1),
    )


def _how(fast: bool) -> Text:
    return Text("速", "fast") if fast else Text("遅", "slow")


def _sample(model: LawInUnits, span: tuple[float, float], near: float) -> tuple[float, float]:
    """A ΔK as close to `near` as keeps it away from the law's ends, and rate/ΔK³ there."""
    law = model.law
    threshold, instability = float(law.threshold(0.0)), float(law.instability(0.0))
    low, high = 2 * threshold, 0.7 * instability
    k = min(max(near, low), high) if low < high else sqrt(threshold * instability)
    k = min(max(k, span[0] * model.k_size), span[1] * model.k_size)
    return k, float(law.rate(k, 0.0)) / k**3


def _fault(model: LawInUnits, span: tuple[float, float]) -> Text | None:
    threshold, instability = float(model.law.threshold(0.0)), float(model.law.instability(0.0))
    if threshold > _THRESHOLDS[1]:
        return _HIGH_THRESHOLD.format(k=short(threshold, 3))
    tabulated = hasattr(model, "points") or hasattr(model, "curve")
    if instability < (_SHORTEST_TABLE if tabulated else _TOUGHNESSES[0]):
        return _INSTABILITY.format(k=short(instability, 3))
    k, pace = _sample(model, span, _TYPICAL_DELTA_K)
    # A steep law is slow at first and yet ordinary, and so is any law near its threshold.
    slowest = SLOWEST if k >= _TYPICAL_DELTA_K else SLOWEST / 5
    if pace > FASTEST or max(pace, _sample(model, span, _HIGH_DELTA_K)[1]) < slowest:
        return _RATE.format(
            how=_how(pace > FASTEST),
            k=short(k, 3),
            rate=short(pace * k**3, 2),
            low=short(slowest * k**3, 2),
            high=short(FASTEST * k**3, 1),
        )
    if 0 < threshold < _THRESHOLDS[0] and span[0] == 0:  # a fit may find one next to nothing
        return _LOW_THRESHOLD.format(k=short(threshold, 2))
    return None


def _in_units(model: LawInUnits, units: tuple[str, str]) -> LawInUnits:
    named = zip(("K_unit", "rate_unit"), units, strict=True)
    return model.model_copy(update={key: unit for key, unit in named if hasattr(model, key)})


def _better_units(model: LawInUnits, span: tuple[float, float]) -> Text:
    """The customary units that make the same numbers most like a steel's, if any make a metal."""
    others = [other for units in _CUSTOMARY if not _fault(other := _in_units(model, units), span)]
    if not others:
        return Text("", "")

    def unlike_steel(other: LawInUnits) -> float:
        return abs(log(_sample(other, span, _HIGH_DELTA_K)[1] / _STEEL))

    return _advice(model, min(others, key=unlike_steel), span)


def _advice(model: LawInUnits, meant: LawInUnits, span: tuple[float, float]) -> Text:
    named = zip(("K_unit", "rate_unit"), model.units, meant.units, strict=True)
    keys = join(", ", [f'{key} = "{new}"' for key, old, new in named if new != old])
    advice = Text("。{keys} なら普通の値です", ". It is ordinary with {keys}").format(keys=keys)
    k, pace = _sample(meant, span, _TYPICAL_DELTA_K)
    ratio = float(model.law.rate(k, 0.0)) / (pace * k**3)
    if 0 < ratio < inf and not 0.5 < ratio < 2:
        advice += Text(
            "。その場合、今の寿命は約 {times} 倍{how}すぎます",
            "; if that was meant, lives are about {times} times too {how}",
        ).format(
            times=short(max(ratio, 1 / ratio), 2),
            how=Text("長", "long") if ratio < 1 else Text("短", "short"),
        )
    return advice
