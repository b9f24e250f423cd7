"""Warnings about retardation and breakthrough, and about keys of the diagram that go unused."""

from collections.abc import Iterator
from math import inf

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.programs.life.course import Course


def tolerance_warnings(course: Course) -> Iterator[Text]:
    case = course.case
    if case.retardation:
        yield from _retardation(course)
    if course.breakthrough is not None:
        yield from _breakthrough(course)
    if not case.fad and (case.tensile_strength or case.E or case.fad_curve != "smooth"):
        yield Text(
            "tensile_strength、E、fad_curve は fad = true のときだけ使います",
            "tensile_strength, E and fad_curve are used only with fad = true",
        )


def _retardation(course: Course) -> Iterator[Text]:
    loading, plain = course.first.loading, course.unretarded.cycles
    if loading.constant:
        yield Text(
            "一定振幅には過大荷重がないので、retardation は何も変えません",
            "a constant amplitude has no overload, so retardation changes nothing",
        )
        return
    warning = Text(
        "遅延モデルは計算を検証しただけで、試験による妥当性確認はしておらず、危険側になりえます。",
        "retardation is verified but not validated against tests, and can be unsafe. ",
    )
    if plain < inf:
        warning += Text(
            "遅延なしの寿命は {life} 回です。定数が試験値でなければ、そちらを使ってください",
            "The life without it is {life} cycles: use that unless the model is fitted",
        ).format(life=short(plain, 4))
    else:
        warning += Text("遅延なしでも寿命には達しません", "Even without it the life is not reached")
    yield warning
    if (lowest := float(loading.minima.min())) < -0.3 * loading.maxima.max():
        yield Text(
            "{stress} MPa の圧縮は遅延を打ち消しますが、モデルはそれを考えないので、寿命は"
            "長すぎます。retardation を外してください",
            "compression to {stress} MPa undoes retardation, which the model does not know, so the "
            "life is too long; leave retardation out",
        ).format(stress=short(lowest, 3))


def _breakthrough(course: Course) -> Iterator[Text]:
    life = course.last.life
    if life.cycles:
        return
    if life.stop == "length":
        warning = Text(
            "貫通した時点で半長 {a} mm は a_final を超えているので、a_final までの寿命としては"
            "長めです。a_final を大きくしてください",
            "on breaking through, the half length of {a} mm is already past a_final, so the life "
            "to a_final is overstated; raise a_final",
        )
    else:
        warning = Text(
            "半長 {a} mm で貫通すると同時に壊れます。破断前の漏えいは期待できません",
            "the crack fails as it breaks through, at a half length of {a} mm: it will not leak "
            "before it breaks",
        )
    yield warning.format(a=short(life.start[0], 3))
