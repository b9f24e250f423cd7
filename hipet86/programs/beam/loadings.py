"""The tables of a beam case that vary its loading: combinations, a train, and points to study."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from pydantic import field_validator

from hipet86.core.errors import InputError, KeyPath, suggestion
from hipet86.core.numbers import half_width, parse_number, short
from hipet86.core.text import Text
from hipet86.forms.case import LARGEST, Model, Number, choice, entry, number
from hipet86.handbook.members.case import FROM_LEFT, POSITION, check_position

MOST_COMBINATIONS = 200
_MOST_AXLES = 40
COMBINATION = Text("組合せ", "Combination")
MOVING = Text("移動荷重", "Moving load")
INFLUENCE = Text("影響線", "Influence lines")
STRESS_RANGE = Text("応力範囲", "Stress range")
FACES = {"bottom": Text("下面", "bottom"), "top": Text("上面", "top")}
METHOD = Text(
    "包絡値は全組合せの最大と最小です。移動荷重は両方向に渡り、影響線の多項式から極値を厳密に"
    "求めます。衝撃は含みません。支点沈下は常に係数 1 で作用します。",
    "Envelopes take the highest and lowest of all combinations. A train crosses both ways, and its "
    "extremes come exactly from the influence lines' polynomials, with no impact. A settlement "
    "always acts, with no factor.",
)


class Load(Model):
    case: str | None = entry(
        Text("荷重ケース", "Load case"),
        default=None,
        most=30,
        note=Text("名前。空欄なら常に作用", "a name; if left out, the load always acts"),
        more=True,
    )


class Combination(Model):
    name: str = entry(Text("名前", "Name"), offer="1", least=1, most=30)
    factors: str = entry(
        Text("係数", "Factors"),
        offer="dead=1.35, live=1.5",
        note=Text("例 dead=1.35, live=1.5", "as in dead=1.35, live=1.5"),
    )

    @field_validator("factors", mode="before")
    @classmethod
    def _as_typed(cls, given: Any) -> Any:
        """A file may give a table, which is held as the line that the screen takes."""
        if not isinstance(given, Mapping):
            return given
        shown = {name: f'"{f}"' if isinstance(f, str) else f for name, f in given.items()}
        return ", ".join(f"{name}={factor}" for name, factor in shown.items())

    @property
    def by_case(self) -> dict[str, float]:
        factors: dict[str, float] = {}
        line = self.factors.replace("、", ",").replace("，", ",").replace("＝", "=")
        for term in filter(str.strip, line.split(",")):
            name, _, text = (part.strip() for part in term.partition("="))
            factor = parse_number(half_width(text))
            if not name or name in factors or factor is None or not abs(factor) <= LARGEST:
                problem = Text(
                    "{term} は読めません。ケースごとに 1 回、dead=1.35 のように指定してください",
                    "cannot read {term}; give each case once, with a number, as in dead=1.35",
                )
                raise InputError(problem.format(term=term.strip()), ("factors",))
            factors[name] = factor
        return factors

    def check(self) -> None:
        _ = self.by_case


class Moving(Load):
    loads: tuple[Number, ...] = entry(
        Text("軸重", "Axle loads"),
        "N",
        offer=[1000, 1000],
        least=1,
        most=_MOST_AXLES,
        note=Text("先頭から順に。下向きが正", "from the first; positive downward"),
    )
    spacings: tuple[Number, ...] = entry(
        Text("軸距", "Spacings"),
        "mm",
        default=(),
        offer=[500],
        most=_MOST_AXLES,
        note=Text("隣の軸まで。軸より 1 つ少なく", "from axle to axle: one fewer than the loads"),
    )

    def check(self) -> None:
        if len(self.spacings) != len(self.loads) - 1:
            problem = Text("軸が {n} 本なら {m} 個必要です", "must have {m}, for {n} axle loads")
            count = len(self.loads)
            raise InputError(problem.format(n=count, m=count - 1), ("spacings",))
        for index, spacing in enumerate(self.spacings):
            if spacing <= 0:
                problem = Text(
                    "0 より大きい値が必要です({got} は不可)", "must be greater than 0, not {got}"
                )
                raise InputError(problem.format(got=short(spacing)), ("spacings", index))


class InfluencePoint(Model):
    x: float = number(POSITION, "mm", offer=0, note=FROM_LEFT)


class RangePoint(Model):
    x: float | None = number(
        POSITION,
        "mm",
        default=None,
        note=Text("空欄なら範囲が最大の位置", "if left out, where the range is largest"),
    )
    face: Literal["bottom", "top"] | None = choice(
        Text("面", "Face"),
        FACES,
        default=None,
        note=Text("空欄なら引張りの大きい方", "if left out, the one in more tension"),
    )
    combination: str | None = entry(
        COMBINATION,
        default=None,
        note=Text("名前。空欄なら全部を順に", "a name; if left out, all of them in turn"),
    )


def check_names(
    combinations: Sequence[Combination], loads: Sequence[Load], point: RangePoint | None
) -> None:
    cases = {load.case: None for load in loads if load.case}
    names: dict[str, None] = {}
    for index, combination in enumerate(combinations):
        if combination.name in names:
            problem = Text("{name} はすでにあります", '"{name}" is already in use')
            raise InputError(problem.format(name=combination.name), ("combination", index, "name"))
        names[combination.name] = None
        for case in combination.by_case:
            problem = Text("ケース {name} の荷重がありません。", 'no load has the case "{name}"; ')
            _require_among(case, cases, problem, ("combination", index, "factors"))
    if point and point.combination:
        problem = Text("組合せ {name} はありません。", 'there is no combination "{name}"; ')
        _require_among(point.combination, names, problem, ("stress_range", "combination"))


def check_points(
    influence: InfluencePoint | None, point: RangePoint | None, length: float, varies: bool
) -> None:
    if influence:
        check_position(influence.x, length, ("influence", "x"))
    if point and point.x is not None:
        check_position(point.x, length, ("stress_range", "x"))
    if point and point != RangePoint() and not varies:
        problem = Text("combination か moving が必要です", "needs combination or moving")
        key = next(key for key, value in point if value is not None)
        raise InputError(problem, ("stress_range", key))


def _require_among(name: str, known: Mapping[str, None], problem: Text, path: KeyPath) -> None:
    if name not in known:
        advice = suggestion(name, known) if known else Text("先に定義してください", "name it first")
        raise InputError(problem.format(name=name) + advice, path)
