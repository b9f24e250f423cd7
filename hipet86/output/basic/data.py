"""DATA statements, and the refusals that go with them."""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple, TypeAlias

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text, Words

HUGE = 1e30  # stands for no limit. Single precision ends at 1.7e38.
_TINY = 1e-30
_WIDTH = 68  # of a statement's items, so that LIST keeps it on one line

Item: TypeAlias = float | str


class Row(NamedTuple):
    """Items for READ, under a remark that names them. With no remark, the last one holds."""

    remark: str
    items: Sequence[Item]


class CaseData(NamedTuple):
    rows: list[Row]
    note: str = ""  # printed under the title


def refusal(reason: Words, path: KeyPath = ()) -> InputError:
    return InputError(Text("BASIC にできません。", "not for BASIC: ") + reason, path)


def beyond_precision(reason: Words, path: KeyPath = ()) -> InputError:
    return refusal(
        Text("単精度では足りません。", "single precision cannot carry it; ") + reason, path
    )


def at_most(most: int, count: int, what: Words, path: KeyPath) -> None:
    if count > most:
        reason = Text("{what}は {most} までです ({n} は不可)", "it holds {most} {what}, not {n}")
        raise refusal(reason.format(what=what, most=most, n=count), path)


def statements(rows: Iterable[Row]) -> Iterator[str]:
    for remark, items in rows:
        if remark:
            yield f"REM {remark}"
        if isinstance(items[0], str):
            yield from (f'DATA "{item}"' for item in items)
        else:
            numbers = " ".join(_number(float(item)) for item in items)
            yield from ("DATA " + line.replace(" ", ",") for line in wrap(numbers, _WIDTH))


def _number(value: float) -> str:
    if value and not _TINY <= abs(value) <= HUGE:
        reason = Text("{n:.3g} は範囲外です", "{n:.3g} is out of its range")
        raise beyond_precision(reason.format(n=value))
    return f"{value + 0.0:.7G}"
