"""Eq. 20 fitted to a case's points, with what the user should know about the fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from hipet86.calc.crack.law_fit import Fit, UndeterminedError, fit_sigmoid, free_constants
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text, join
from hipet86.handbook.growth_laws.laws import User
from hipet86.handbook.growth_laws.plausibility import implausible
from hipet86.programs.growth_law.case import GrowthLawCase
from hipet86.programs.growth_law.rates import Rates

_VAGUE = 0.5  # a standard error of this share of its constant leaves it within two of zero
_POOR = 0.5  # decades of scatter: several times that of a good test
_LEAST_EXPLAINED = 0.5  # of the variance in log da/dN
_BIAS = 0.3  # decades: a factor of 2
_BANDS, _LEAST_IN_BAND = 5, 3
_STRAY, _STRAY_DEVIATIONS = 0.7, 5.0  # decades, and robust standard deviations
_MANY_RATES = 1000  # from readings: among so many, one stray is to be expected, and drags nothing
_BEYOND = 1.2  # times the ΔK of the nearest point

_ABSENT = {
    "dK_c": Text(
        "測定点からは上限界 dK_c が決まらないので、n = 0 としました",
        "the points cannot determine an upper limit dK_c, so n is taken as 0",
    ),
    "dK_th": Text(
        "測定点に下限界が見られないので、dK_th = 0 としました",
        "the points show no threshold, so dK_th is taken as 0",
    ),
}


@dataclass(frozen=True)
class Fitted:
    model: User  # in the units of the points
    held: dict[str, float]
    delta_k: Array  # MPa√m
    rates: Array  # m/cycle
    fit: Fit
    warnings: list[Text]
    reduced: Rates | None


def fitted(case: GrowthLawCase) -> Fitted:
    delta_k, rates, read_warnings, reduced = case.measured()
    held = case.fixed.model_dump(exclude_none=True)
    _check_enough(delta_k, held, case.source)
    try:
        fit = fit_sigmoid(delta_k, rates, held)
    except UndeterminedError as error:
        problem = Text(
            "測定点からは決まりません。値を固定してください",
            "the points cannot determine it; hold it at a value",
        )
        if error.name == "m":
            problem += Text("。列は ΔK、da/dN の順です", ", or check that da/dN rises with ΔK")
        raise InputError(problem, ("fixed", error.name)) from None
    constants = {name: None if value == inf else value for name, value in fit.constants.items()}
    model = User.model_construct(
        None, type="user", K_unit=case.K_unit, rate_unit=case.rate_unit, **constants
    )
    unlike_metal = implausible(model, (delta_k.min(), delta_k.max()))
    delta_k, rates = delta_k * model.k_size, rates * model.rate_size
    strays = not reduced or len(rates) < _MANY_RATES
    warnings = [
        *unlike_metal,
        *read_warnings,
        *_misfits(delta_k, rates, fit, strays),
        *_doubts(fit),
    ]
    warnings += _extrapolated(delta_k, case.output.at or ())
    return Fitted(model, held, delta_k, rates, fit, warnings, reduced)


def _check_enough(delta_k: Array, held: dict[str, float], source: str) -> None:
    free, different = free_constants(held), len(np.unique(delta_k))
    if different < max(len(free), 1):
        problem = Text(
            "ΔK が {have} 通りでは {names} は決まりません。点を足すか定数を固定してください",
            "{have} different ΔK cannot determine {names}; add points or hold constants fixed",
        )
        # A constant to hold is a field that the dialog can go to; the points lie before it.
        path = ("fixed", free[-1]) if different else (source,)
        raise InputError(problem.format(have=different, names=", ".join(free)), path)
    if held.get("dK_th", 0) >= delta_k.min():
        problem = Text(
            "測定点の最小の ΔK {k} より小さい値が必要です",
            "must be less than the least ΔK of the points, {k}",
        )
        raise InputError(problem.format(k=exact(delta_k.min())), ("fixed", "dK_th"))
    if held.get("dK_c", inf) <= delta_k.max():
        problem = Text(
            "測定点の最大の ΔK {k} より大きい値が必要です",
            "must be greater than the greatest ΔK of the points, {k}",
        )
        raise InputError(problem.format(k=exact(delta_k.max())), ("fixed", "dK_c"))


def _misfits(delta_k: Array, rates: Array, fit: Fit, strays: bool) -> Iterator[Text]:
    """Warnings that the points are not one curve with even scatter, as least squares assumes."""
    residuals, spread = fit.residuals, float(np.log10(rates).var())
    if not fit.scatter or fit.scatter > _POOR:  # which has its own warning
        return
    if spread and (explained := 1 - np.mean(residuals**2) / spread) < _LEAST_EXPLAINED:
        yield Text(
            "当てはめは log da/dN の分散の {share} % しか説明しません。ΔK の範囲を広げてください",
            "the fit explains only {share} % of the variance in log da/dN; add points over a "
            "wider range of ΔK",
        ).format(share=round(100 * max(explained, 0.0)))
        return
    deviations = np.abs(residuals - np.median(residuals))
    worst, usual = int(deviations.argmax()), 1.4826 * float(np.median(deviations))
    if strays and deviations[worst] > max(_STRAY, _STRAY_DEVIATIONS * usual):
        yield Text(
            "ΔK = {k} MPa√m の点は曲線の {times} 倍で、当てはめを引きずります。確認してください",
            "the point at ΔK = {k} MPa√m is {times} times the curve, and drags the fit; check it",
        ).format(k=short(delta_k[worst], 3), times=short(10 ** residuals[worst], 2))
        return
    bands = np.array_split(np.argsort(delta_k), min(_BANDS, len(rates) // _LEAST_IN_BAND) or 1)
    band = max(bands, key=lambda rows: abs(residuals[rows].mean()))
    bias, error = residuals[band].mean(), residuals[band].std() / len(band) ** 0.5
    if abs(bias) > max(_BIAS, 3 * error):
        yield Text(
            "ΔK = {low}〜{high} MPa√m では測定値が曲線の約 {times} 倍です。"
            "固定する定数を減らすか、table を使ってください",
            "from ΔK = {low} to {high} MPa√m the points are about {times} times the curve; hold "
            "fewer constants, or use a table",
        ).format(
            low=short(delta_k[band[0]], 3),
            high=short(delta_k[band[-1]], 3),
            times=short(10**bias, 2),
        )


def _extrapolated(delta_k: Array, asked: Sequence[float]) -> list[Text]:
    low, high = delta_k.min(), delta_k.max()
    warning = Text(
        "ΔK = {k} は測定点の範囲 {low}〜{high} MPa√m の外で、速度は外挿です",
        "ΔK = {k} is outside the points, {low} to {high} MPa√m, so its rate is extrapolated",
    )
    beyond = [k for k in asked if not low / _BEYOND <= k <= high * _BEYOND]
    return [warning.format(k=short(k), low=short(low, 3), high=short(high, 3)) for k in beyond[:1]]


def _doubts(fit: Fit) -> list[Text]:
    warnings = [_ABSENT[name] for name in fit.absent]
    vague = [
        f"{name} = {short(value, 3)} ± {short(error, 2)}"
        for name, error in fit.errors.items()
        if name != "C" and error > _VAGUE * (value := fit.constants[name])
    ]
    if vague:
        warning = Text(
            "測定点からはよく決まりません: {found}。固定を検討してください",
            "the points barely determine {found}; consider holding one fixed",
        )
        warnings.append(warning.format(found=join(", ", vague)))
    if fit.scatter is None:
        warnings.append(
            Text(
                "点の数が定数の数と同じなので、ばらつきは求まりません",
                "with no more points than constants, the scatter is unknown",
            )
        )
    elif fit.scatter > _POOR:
        warning = Text(
            "ばらつきが {s} 桁あり、式が測定点に合っていません",
            "the equation fits the points poorly: they scatter by {s} decades",
        )
        warnings.append(warning.format(s=short(fit.scatter, 2)))
    return warnings
