"""Warnings that a life's stress field is not doing what the user may suppose."""

from collections.abc import Iterator

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.growth_laws.reach import for_high_ratio
from hipet86.programs.life.growth import Growth


def field_warnings(growth: Growth) -> Iterator[Text]:
    case, life, field = growth.case, growth.life, growth.placed.field
    if field is None:
        return
    loading = growth.loading
    yield from growth.placed.cautions(float(loading.minima.min()), float(loading.maxima.max()))
    if growth.elliptical and not case.crack.cautions(case.crack.a):  # it may have grown flat
        a, c = life.end.tolist()
        yield from case.crack.model_copy(update={"a": a, "c": c}).cautions(a)
    for key, profile in (("profile", field.profile), ("residual", field.residual)):
        if profile and life.stop == "geometry_limit" and life.end[0] >= profile.reach * (1 - 1e-6):
            yield Text(
                "{key} が深さ {depth} mm で終わるので、寿命は短めです。先まで指定してください",
                "{key} ends at a depth of {depth} mm, which cuts the life short; give more of it",
            ).format(key=key, depth=short(profile.reach))
    allowed_for = case.law.resolved.uses_ratio or for_high_ratio(case.law)
    if field.residual and not allowed_for and case.K_c is None:
        yield Text(
            "この進展則は R によらないので、き裂が開いている間、残留応力は速度を変えません。"
            "R の低い試験の定数なら、引張残留応力の下では寿命は長すぎます。"
            "walker などを使ってください",
            "this law takes no account of R, so the residual stress changes no rate while the "
            "crack is open. If its constants are from tests at low R, the life under residual "
            "tension is too long; use a law such as walker",
        )
