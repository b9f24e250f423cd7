"""The input that gives a wanted value."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise, zip_longest
from math import isfinite, isnan, nan
from numbers import Real

from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.progress import check_cancelled
from hipet86.core.text import Text
from hipet86.forms.result import Value
from hipet86.programs.menu import Solved, solve
from hipet86.study.dial import scale_of
from hipet86.study.inputs import Input, changed
from hipet86.study.outputs import number_in, output_named
from hipet86.study.sweep import spaced

Miss = Callable[[float], float]  # by how much an input misses; NaN where it gives no number
Bracket = tuple[float, float]

_RATIOS = (1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100, 1e3, 1e4)
_HALVINGS = 12  # towards the edge of what can be calculated
_CLOSE = 1e-4  # of the wanted value; a larger miss at a change of sign is a jump
_OUT_OF_REACH = Text(
    "{low}〜{high} では {output} = {wanted} になりません。最も近いのは {at} での {best} です",
    "nothing tried from {low} to {high} gives {output} = {wanted}; the nearest is {best}, at {at}",
)
_JUMP = Text(
    "{output} は {at} で不連続に変わり、{wanted} を飛び越えます",
    "{output} jumps past {wanted} at {at}",
)


def seek(
    first: Solved, one: Input, output: str, wanted: float, between: Bracket | None = None
) -> float:
    """Search outward from the input's value, or up through `between`, for the first crossing.

    A whole-number input gets the nearer of the two on either side of it.
    """
    one.must_be_number()
    output_named(first.result, output)
    if not (isinstance(wanted, Real) and isfinite(wanted)):
        raise InputError(Text("有限の数値が必要です", "must be a finite number"), source=output)
    whole = one.spec.kind == "integer"
    misses: dict[float, float] = {}

    def miss(point: float) -> float:
        point = float(round(point) if whole else point)
        if point not in misses:
            check_cancelled()
            try:
                result = solve(changed(first.case, one.path, point)).result
                misses[point] = number_in(result, output) - wanted
            except InputError:
                misses[point] = nan
        return misses[point]

    jump = None
    for step in pairwise(spaced(one, *between)) if between else _outward(first, one):
        if bracket := _crossing(miss, *step):
            found = _narrowed(miss, *bracket, finest=0.5 * whole)
            size = abs(wanted) or max(abs(miss(end)) for end in bracket)
            if whole or abs(miss(found)) <= _CLOSE * size:
                return float(round(found) if whole else f"{found:.10g}")
            jump = found if jump is None else jump
    words = {"output": output, "wanted": short(wanted)}
    if jump is not None:
        raise InputError(_JUMP.format(at=short(jump), **words), one.path)
    known = {point: gap for point, gap in misses.items() if not isnan(gap)}
    if not known:
        problem = Text("この範囲では {output} が求まりません", "gives no {output} in this range")
        raise InputError(problem.format(output=output), one.path)
    best = min(known, key=lambda point: abs(known[point]))
    numbers = {"low": min(known), "high": max(known), "at": best, "best": known[best] + wanted}
    shown = {name: short(number) for name, number in numbers.items()}
    raise InputError(_OUT_OF_REACH.format(**shown, **words), one.path)


def solved_at(first: Solved, one: Input, found: float) -> Solved:
    """The result there, led by the value `input`."""
    solved = solve(changed(first.case, one.path, found))
    values = [Value(one.quantity, found), *solved.result.values]
    return replace(solved, result=replace(solved.result, values=values))


def _outward(first: Solved, one: Input) -> Iterator[Bracket]:
    """Ever longer steps, up and down in turn."""
    scale = scale_of(first.case, one)
    if one.is_size:
        up, down = ([scale * ratio**way for ratio in (1, *_RATIOS)] for way in (1, -1))
    else:
        start = one.value or 0.0
        up, down = ([start + way * scale * (r - 1) for r in (1, *_RATIOS)] for way in (1, -1))
    for steps in zip_longest(pairwise(up), pairwise(down)):
        yield from steps


def _crossing(miss: Miss, near: float, far: float) -> Bracket | None:
    """If only one end can be calculated, the crossing may lie just short of the edge."""
    if isnan(miss(near)):
        near, far = far, near
    if isnan(miss(near)):
        return None
    for _ in range(_HALVINGS):
        if not isnan(miss(far)):
            break
        middle = (near + far) / 2
        if miss(middle) * miss(near) > 0:
            near = middle
        else:
            far = middle
    return (near, far) if miss(near) * miss(far) <= 0 else None


def _narrowed(miss: Miss, near: float, far: float, finest: float) -> float:
    from scipy.optimize import brentq

    try:
        found = float(brentq(miss, near, far, xtol=finest or 1e-10 * abs(far - near), disp=False))
    except ValueError:  # a gap in what can be calculated
        return (near + far) / 2
    nearby = [found + 2 * finest * way for way in (0, -1, 1)]
    return min(nearby, key=lambda point: (isnan(miss(point)), abs(miss(point))))
