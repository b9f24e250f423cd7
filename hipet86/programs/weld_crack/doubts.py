"""Each assumption behind a weld crack's life, tested on the result."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from hipet86.calc.crack import weld_crack as calc
from hipet86.calc.crack.laws import Law
from hipet86.calc.crack.ligament import pulled_at_centre
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.growth_laws.plausibility import implausible_toughness
from hipet86.handbook.growth_laws.reach import (
    WORTH_A_WARNING,
    short_crack_warnings,
    untested_range_warnings,
)
from hipet86.programs.weld_crack.case import WeldCrackCase
from hipet86.programs.weld_crack.runs import Run

_UNBALANCED = 0.1  # mean over the largest magnitude
_WEIGHTS_MATTER = 1.25  # a factor on the life
_ELASTIC = 0.8  # of the elastic range, that is left after yielding both ways
_TOUGH = 200.0  # MPa√m: a tough steel on its upper shelf


def doubts(case: WeldCrackCase, runs: list[Run]) -> Iterator[Text]:
    yield from implausible_toughness(case.K_c)
    for run in runs:
        yield from _unbalanced(run)
    for index, model in enumerate(case.laws):
        trials = [_Trial(case, run, model.resolved, run.growths[index]) for run in runs]
        met = np.concatenate([trial.field.delta_k(trial.sizes) for trial in trials])
        found = model.cautions((float(met.min()), float(met.max())))
        found += short_crack_warnings(model, min(trial.growth.start for trial in trials))
        found += untested_range_warnings(model, float(met[0]), 0.0)
        for trial in trials:
            name = f"{trial.run.name}: " * (len(runs) > 1)
            found += [name + warning for warning in trial.doubts()]
        yield from (Text("第 2 の則: ", "second law: ") + w if index else w for w in found)


def _unbalanced(run: Run) -> Iterator[Text]:
    mean = float(np.average(run.residual, weights=np.diff(run.field.edges)))
    if abs(mean) > _UNBALANCED * np.abs(run.residual).max():
        yield Text(
            "{name}: 残留応力がつり合っていません (平均 {mean} MPa)。そのまま使うので、"
            "寿命は{how}めになりえます。断面全体の分布を与えてください",
            "{name}: the residual stress does not balance (mean {mean} MPa); it is used as given, "
            "so the life may be too {how}: give both profiles across the whole section",
        ).format(
            name=run.name,
            mean=short(mean, 3),
            how=Text("短", "short") if mean > 0 else Text("長", "long"),
        )


@dataclass(frozen=True)
class _Trial:
    """One run under one law."""

    case: WeldCrackCase
    run: Run
    model: GrowthLaw
    growth: calc.Growth

    @property
    def field(self) -> calc.Field:
        return self.run.field

    @cached_property
    def law(self) -> Law:
        return self.model.law_from(self.growth.start)

    @cached_property
    def sizes(self) -> Array:
        return np.geomspace(self.growth.start, self.growth.end, 200)

    def doubts(self) -> Iterator[Text]:
        yield from self._fracture()
        yield from self._ligament()
        yield from self._reversed_yield()
        yield from self._approximation()
        yield from self._ratio()
        yield from self._false_arrest()

    def _where(self, a: float) -> str:
        curve = self.growth.curve
        cycles = curve.cycles_at(np.minimum([a], curve.edges[-1]))[0] if curve else 0.0
        return f"a = {short(a, 3)} mm, N = {short(cycles, 3)}"

    def _fracture(self) -> Iterator[Text]:
        if self.growth.stop == "fracture" and not self.growth.curve:
            yield Text(
                "初期き裂は、進展する前に破壊します (Kmax = {k} MPa√m)",
                "the initial crack breaks before it has grown (Kmax = {k} MPa√m)",
            ).format(k=short(self.field.k_max(self.sizes)[0], 3))
            return
        if self.case.toughness(self.model) < inf:
            return
        # A limit on ΔK that was measured at R = 0 is a toughness.
        limit = min((getattr(self.model, "dK_c", None) or inf) * self.model.k_size, _TOUGH)
        if a := calc.first_reached(lambda a: self.field.k_max(a) - limit, self.sizes):
            yield Text(
                "残留応力込みの Kmax は {where} で {k} MPa√m を超えます。"
                "そこで破壊しうるので、K_c を与えてください",
                "Kmax, with the residual stress, passes {k} MPa√m by {where}; the crack may break "
                "there, so give K_c",
            ).format(k=short(limit, 3), where=self._where(a))

    def _ligament(self) -> Iterator[Text]:
        """The ends are free to turn, as Fsw has them, so the ligament bends as well."""

        def excess(a: Array) -> Array:
            reference = self.run.tension * pulled_at_centre(a / self.case.W)
            return np.asarray(reference - self.case.yield_stress)

        if a := calc.first_reached(excess, self.sizes):
            yield Text(
                "{where} でリガメントが降伏します。その先の寿命は当てになりません。"
                "a_final をそれ以下にしてください",
                "the ligament yields at {where}; the life beyond cannot be counted on, so end "
                "a_final there",
            ).format(where=self._where(a))

    def _reversed_yield(self) -> Iterator[Text]:
        field = self.field
        ranges = calc.weighted(field.edges, (field.highest - field.lowest)[None])[0]
        left, whole = field.intensity(self.sizes, ranges), field.delta_k(self.sizes, False)
        shares = np.divide(left, whole, out=np.ones_like(left), where=whole > 0)
        if shares.min() < _ELASTIC:
            yield Text(
                "止端が毎回両方向に降伏し、a = {a} mm で ΔK が弾性値より {cut} % 低くなります。"
                "寿命は長すぎます。この区間は strain_life で求め、a を大きくしてください",
                "the toe yields both ways in every cycle, which cuts ΔK by {cut} % at a = {a} mm, "
                "so the life is too long; use strain_life for that part, and a larger a",
            ).format(a=short(self.sizes[shares.argmin()], 3), cut=round(100 * (1 - shares.min())))

    def _regrown(self, field: calc.Field) -> float:
        toughness = self.case.toughness(self.model)
        return calc.grow(field, self.law, self.growth.start, self.case.a_final, toughness).cycles

    def _approximation(self) -> Iterator[Text]:
        life = self.growth.cycles
        superposed = self._regrown(self.field.superposed())
        if life == inf and superposed < inf:
            yield Text(
                "この停留は論文の近似によるものです。Kmax と Kmin で見るとき裂は開いたままで、"
                "寿命は {life} 回です。こちらをとってください",
                "this arrest comes of the paper's approximation: by Kmax and Kmin the crack stays "
                "open, and its life is {life} cycles; take that",
            ).format(life=short(superposed, 3))
        elif life > WORTH_A_WARNING * superposed:
            yield Text(
                "論文の近似は局所の R で開口を決めます。Kmax と Kmin で決めると寿命は {life} 回と"
                "短くなります。こちらをとってください",
                "the paper's approximation opens the crack by the local R; by Kmax and Kmin the "
                "life is shorter, {life} cycles; take that",
            ).format(life=short(superposed, 3))
        elif life > _WEIGHTS_MATTER * (reweighted := self._regrown(self.field.reweighted())):
            yield Text(
                "この分布では ΔKeff の近似は低めです。片側き裂の重み関数では寿命は {life} 回です",
                "in this profile the approximate ΔKeff runs low; by an edge crack's own weight "
                "function the life is shorter, {life} cycles",
            ).format(life=short(reweighted, 3))

    def _false_arrest(self) -> Iterator[Text]:
        """A threshold that falls as R rises is still taken at R = 0, where it is highest."""
        if self.growth.cycles < inf:
            return
        end = self.sizes[-1:]
        peak, valley = self.field.k_max(end)[0], self.field.intensity(end, self.field.valley)[0]
        if not 0 < valley < peak:
            return
        own, taken = (float(self.law.threshold(ratio)) for ratio in (valley / peak, 0.0))
        if own < min(peak - valley, taken):
            yield Text(
                "この停留は R = 0 の下限界 {taken} MPa√m によります。き裂自身の R = {R} では {own} "
                "で、進展します。高い R の進展則 (BS7910 weld air など) を使ってください",
                "this arrest rests on the threshold at R = 0, {taken} MPa√m; at the crack's own "
                "R = {R} it is {own}, and the crack grows. Use a law for a high R, such as "
                "BS7910 weld air",
            ).format(taken=short(taken, 3), own=short(own, 3), R=short(valley / peak, 2))

    def _ratio(self) -> Iterator[Text]:
        """A law that knows R is still taken at R = 0, where U has made its crack slower."""
        if not self.model.uses_ratio or not 0 < self.growth.cycles < inf:
            return
        a, law = (self.sizes[1:] + self.sizes[:-1]) / 2, self.law
        peak, valley = self.field.k_max(a), self.field.intensity(a, self.field.valley)
        if (peak <= 0).any() or (valley >= peak).any():
            return
        with np.errstate(divide="ignore"):
            own = np.diff(self.sizes) / law.rate(peak - valley, valley / peak) / 1000
        if 0 < WORTH_A_WARNING * own.sum() < self.growth.cycles:
            yield Text(
                "応力比は U で考えるので、進展則は R = 0 で使います。進展則自身の R = {R} では"
                "寿命は約 {life} 回と短くなります。高い R で測った定数を paris で与えてください",
                "U allows for the stress ratio, so the law is taken at R = 0; at the crack's own "
                "R = {R} it gives a shorter life, about {life} cycles. Give paris constants "
                "measured at a high R",
            ).format(R=short(np.average(valley / peak, weights=own), 2), life=short(own.sum(), 3))
