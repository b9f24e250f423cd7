"""Moving what stands on a beam or shell when a span's length changes."""

from collections.abc import Iterator
from typing import Any

from hipet86.calc.piecewise import COINCIDENT
from hipet86.core.errors import KeyPath
from hipet86.forms.case import LARGEST, TINIEST, Draft
from hipet86.forms.fields import put, value_at


def carry_positions(draft: Draft, path: KeyPath, old: Any) -> None:
    """Whatever stood at the span's right end or beyond keeps its distance from that end.

    What stands inside the span, or to its left, stays where it is.
    """
    if len(path) != 3 or (path[0], path[2]) != ("span", "length"):
        return
    *before, new = (span.get("length") for span in draft["span"][: int(path[1]) + 1])
    if new == old or not all(
        _is_number(size) and TINIEST <= size <= LARGEST for size in (*before, old, new)
    ):
        return
    old_end, new_end = sum(before) + old, sum(before) + new
    slack = COINCIDENT * old_end
    for place in _places(draft):
        x = value_at(draft, place)
        if _is_number(x) and x >= old_end - slack:
            beyond = x - old_end if x > old_end + slack else 0
            moved = float(f"{new_end + beyond:.13g}")  # without the noise of the sums
            put(draft, place, int(moved) if moved.is_integer() else moved)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float)


def _places(draft: Draft) -> Iterator[KeyPath]:
    for key in ("support", "load"):
        for index in range(len(draft.get(key, ()))):
            yield from ((key, index, name) for name in ("x", "from", "to"))
    yield from ((key, "x") for key in ("influence", "stress_range"))
    if isinstance(stations := value_at(draft, ("output", "at")), list):
        yield from (("output", "at", index) for index in range(len(stations)))
