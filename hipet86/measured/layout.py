"""Where the data start among a table's first lines, and what the columns are called."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from hipet86.core.text import Text
from hipet86.measured.cells import SPACES, Kind, is_comment, kind, split
from hipet86.measured.columns import Column
from hipet86.measured.source import check_size

_UNIT = re.compile(
    r"[(\[（].*[)\]）]|-+|%|°?C|℃|[kMGmµμun]?(?:s|m|N|Pa|V|g|Hz|ε|[Ss]train|ST)(?:[/*·√^ ].*)?"
    r"|(?i:secs?|seconds|micro ?strain|min|in|kgf|lbf?|kip|[kp]si|deg|rad|cycles?|counts?|segments)"
    r"|[кМм]?(?:с|м|Н|Па)|秒|回"
)
_UNIT_LABEL = re.compile(r"単位|v?units?:?", re.IGNORECASE)
_NAME_LABEL = re.compile(r"名|name", re.IGNORECASE)
_COUNT = re.compile(r"[2-9]|[1-9]\d+")
_CHANNEL = re.compile(r"(?:ch(?:annel)?)?[ _]?\d+(?:-\d+)?", re.IGNORECASE)
_FIGURES = re.compile(r"(?<![^\W\d_])[+-]?\d[\d.,]*(?:[eE][+-]?\d+)?")


@dataclass(frozen=True)
class Layout:
    separator: str
    start: int  # the index of the first line of data
    columns: list[Column]
    least: int  # cells that a whole row has
    labelled: bool  # words belong in the first column
    headings: frozenset[tuple[str, ...]]  # lines above the data, as `heading_key` gives them
    rows: dict[int, list[str]]  # the first rows of data, by line number
    warnings: list[Text]


@dataclass(frozen=True)
class _Row:
    index: int
    cells: list[str]
    kinds: list[Kind]

    @property
    def numbers(self) -> tuple[int, ...]:
        return tuple(n for n, its_kind in enumerate(self.kinds) if its_kind is Kind.NUMBER)

    @property
    def labelled(self) -> bool:
        return self.kinds[0] is Kind.WORD

    @property
    def only_words(self) -> bool:
        return Kind.WORD in self.kinds and not self.numbers


def heading_key(cells: Sequence[str]) -> tuple[str, ...]:
    """The same for a heading and its repeats, whose times and counts differ."""
    return tuple(_FIGURES.sub("0", cell) for cell in cells)


def find_layout(lines: Sequence[str], separator: str) -> Layout | None:
    """None if there is no row of numbers."""
    rows = [
        _Row(index, cells, [kind(cell) for cell in cells])
        for index, line in enumerate(lines)
        if not is_comment(line) and (cells := split(line, separator))
    ]
    if not any(row.numbers for row in rows):
        return None
    typical = _typical(rows)
    first = _first_data(rows, typical)
    start, above = rows[first].index, rows[:first]
    headings = frozenset(heading_key(row.cells) for row in above if Kind.WORD in row.kinds)
    data = [r for r in rows[first:] if not (r.labelled and heading_key(r.cells) in headings)]
    data = data or rows[first:]
    alike = [row for row in data if row.numbers == typical.numbers] or [typical]
    width = Counter(len(row.cells) for row in alike).most_common(1)[0][0]
    labels = _labels(lines[:start], separator, typical, width)
    upper = _heading_rows(lines[:start], separator, typical, width)
    labels, upper = _telling(labels, upper), [*upper, *labels]
    if separator == "\t":
        labels, upper = ([_spread(row, alike) for row in part] for part in (labels, upper))
    width = max([width, *map(len, labels)])
    if separator not in (",", SPACES):  # no stray mark in a number can add a cell here
        width = max([width, *(len(row.cells) for row in data if not row.labelled)])
    check_size(columns=width)
    body = [row for row in data if row.numbers]
    labelled = typical.labelled or (
        typical.kinds[0] is Kind.EMPTY and any(row.labelled for row in body[:-1])
    )
    body = [row for row in body if labelled or not row.labelled] or body
    columns = [
        Column(
            [label[n] for label in labels if n < len(label) and label[n]],
            [row.cells[n] for row in body if n < len(row.cells)],
            [row[n] for row in upper if n < len(row) and row[n]],
        )
        for n in range(width)
    ]
    # Where spaces divide the cells, or no empty ones are written, a gap shifts those after it.
    least = typical.numbers[-1] + 1
    shown = {row.index + 1: row.cells for row in data}
    return Layout(
        separator, start, columns, least, labelled, headings, shown, _doubts(above, typical)
    )


def _typical(rows: Sequence[_Row]) -> _Row:
    """A row of the commonest form. Settings such as "Rate, 100" may outnumber a short table."""
    forms: dict[tuple[bool, tuple[int, ...]], list[_Row]] = {}
    for row in rows:
        if numbers := row.numbers:
            forms.setdefault((row.labelled, numbers), []).append(row)
    last_labelled = max((same[-1].index for form, same in forms.items() if form[0]), default=-1)

    def weight(same: list[_Row]) -> tuple[int, bool, int]:
        plain = not same[0].labelled
        below = plain and (len(same) > 1 or same[0].index > last_labelled)
        return len(same) * (10 if below else 1), plain, len(same[0].numbers)

    return max(forms.values(), key=weight)[0]


def _could_name(row: _Row, typical: _Row) -> bool:
    named = sum(n < len(row.cells) and bool(row.cells[n]) for n in typical.numbers)
    return row.only_words and len(row.cells) > typical.numbers[-1] and named > 0


def _first_data(rows: Sequence[_Row], typical: _Row) -> int:
    """Damaged rows at the top are data too, so that they are reported and not lost as titles."""
    first = rows.index(typical)
    if typical.labelled:  # settings, an empty line, and only then the names
        for n in range(first + 1, min(first + 100, len(rows) - 1)):
            if rows[n].index > rows[n - 1].index + 1 and _could_name(rows[n], typical):
                if not any(_could_name(row, typical) for row in rows[:first]):
                    first = n + 1 + (rows[n + 1].only_words and n + 2 < len(rows))
                break
    for n in range(first - 1, -1, -1):
        row = rows[n]
        filled = [its_kind for its_kind in row.kinds if its_kind is not Kind.EMPTY]
        fits = len(row.cells) <= len(typical.cells)
        if n == 0 and row.cells == ["", *map(str, range(len(row.cells) - 1))]:
            break  # a data frame's default names
        if len(row.cells) > 1 and row.cells == [f"({k + 1})" for k in range(len(row.cells))]:
            break  # the columns' numbers
        if n == 0 and len(row.cells) == 1 < len(typical.numbers) and _COUNT.fullmatch(row.cells[0]):
            break  # how many rows follow
        if Kind.WORD not in filled and set(filled) != {Kind.STAMP}:
            first = n
        elif row.numbers or Kind.MISSING in filled or typical.labelled:
            led_by_value = filled[0] is not Kind.WORD and fits
            half_numbers = not row.labelled and 2 * len(row.numbers) >= len(filled)
            under_names = (not row.only_words or Kind.MISSING in filled) and _is_under_names(
                rows, n, typical
            )
            if not (led_by_value or half_numbers or under_names):
                break
            first = n
        else:
            break
    return first


def _is_under_names(rows: Sequence[_Row], n: int, typical: _Row) -> bool:
    if len(rows[n].cells) < len(typical.cells) and not typical.labelled:
        return False
    while n >= 0 and not _could_name(rows[n], typical):
        n -= 1
        if n >= 0 and rows[n + 1].index > rows[n].index + 1:
            return False
    return n >= 0 and Kind.MISSING not in rows[n].kinds


def _doubts(above: Sequence[_Row], typical: _Row) -> list[Text]:
    """Lines taken for headings that may be damaged data."""
    doubt = Text(
        "{line} 行目は数値を含みますが、見出しとして扱いました",
        "Line {line} was taken as a heading, though it holds numbers",
    )
    return [
        doubt.format(line=row.index + 1)
        for row in above
        if (row.numbers and Kind.WORD not in row.kinds)
        or (
            row is above[-1]
            and not _led_by_time(row.cells)
            and any(re.match(r"[+-]?[.,]?\d", "".join(row.cells[n:][:1])) for n in typical.numbers)
            and not _are_units([cell for cell in row.cells if not cell[:1].isdigit()] or ["?"])
        )
    ]


def _led_by_time(cells: list[str]) -> bool:
    return Column(cells[:1], []).is_clock


def _are_units(cells: Sequence[str]) -> bool:
    return bool(_UNIT_LABEL.fullmatch(cells[0])) or all(_UNIT.fullmatch(c) for c in cells if c)


def _labels(lines: Sequence[str], separator: str, typical: _Row, width: int) -> list[list[str]]:
    """The row of names, then that of units if there is one."""
    filled = [line for line in lines if split(line, separator) or is_comment(line)]
    filled = [line for line in filled if re.search(r"[^-=_+|#\s]", line)]  # not a rule
    plain = [line for line in filled if not is_comment(line)]
    for candidates in (plain, [re.sub(r"^\s*[#%!/]+ ?", "", line) for line in filled]):
        rows = [_as_names(line, separator, typical, width) for line in candidates[-20:]]
        if not rows or not rows[-1]:
            continue
        last = rows[-1]
        if _UNIT_LABEL.fullmatch(last[0]):  # a logger's block of settings, one to a line
            names = [row for row in rows if row and _NAME_LABEL.search(row[0])][-1:]
            return [["", *row[1:]] for row in (*names, last)]
        if len(rows) > 1 and rows[-2] and _are_units(last) and not _are_units(rows[-2]):
            return [rows[-2], last]
        if _led_by_time(last) and not any(map(_UNIT.fullmatch, last)):
            return [last]
        if len(rows) > 1 and width > 2 and len(rows[-2]) == len(last) and all(rows[-2]):
            return [last] if _CHANNEL.fullmatch(rows[-2][0]) else [rows[-2], last]
        return [last]
    return []


def _heading_rows(
    lines: Sequence[str], separator: str, typical: _Row, width: int
) -> list[list[str]]:
    """Every line above the data that says something of each column."""
    bare = (re.sub(r"^\s*[#%!/]+ ?", "", line) for line in lines[-200:])
    rows = [_as_names(line, separator, typical, width) for line in bare]
    rows = [row for row in rows if max(width - 1, min(width, 3)) <= len(row) <= width]
    # A list of channels, one to a line, says nothing of the column that a word happens to be in.
    return [
        row for row in rows if not _CHANNEL.fullmatch(row[0]) or all(map(_CHANNEL.fullmatch, row))
    ]


def _telling(labels: list[list[str]], upper: list[list[str]]) -> list[list[str]]:
    """The rows of names and units from higher up, where the last rows are only settings."""

    def is_names(row: list[str]) -> bool:
        words = all(kind(cell) is Kind.WORD for cell in row) and len(set(row)) == len(row)
        return words and (_led_by_time(row) or bool(_NAME_LABEL.search(row[0])))

    names = next((row for row in reversed(upper) if is_names(row)), None)
    if not names or not labels or labels[0][1:] == names[1:] or _led_by_time(labels[0]):
        return labels
    below = upper[upper.index(names) + 1 :]
    units = [row for row in below if _UNIT_LABEL.fullmatch(row[0]) or _are_units(row[2:] or row)]
    if _led_by_time(names):
        # One such row and then a full row of names is a preamble, such as "Date, Monday".
        return [names, *units[:1]] if units and units[0] is below[0] else labels
    if not any(_UNIT_LABEL.fullmatch(row[0]) for row in units):
        return labels
    return [["", *row[1:]] for row in (names, units[0])]


def _spread(names: list[str], rows: Sequence[_Row]) -> list[str]:
    """Names that single tabs divide, moved over the values that doubled tabs divide."""
    filled = sorted({n for row in rows for n, cell in enumerate(row.cells) if cell})
    given = [name for name in names if name]
    if len(given) != len(filled):
        return names
    placed = dict(zip(filled, given, strict=True))
    doubled = len(names) != filled[-1] + 1 and filled[0] == 0 and bool(names[0])
    return [placed.get(n, "") for n in range(filled[-1] + 1)] if doubled else names


def _as_names(line: str, separator: str, typical: _Row, width: int) -> list[str]:
    """The line as one name for each column; nothing if it is a title."""
    cells = split(line, separator)
    if separator != SPACES:
        return cells if len(cells) > typical.numbers[0] and len(cells) >= min(width, 2) else []
    if width == 1:
        return [" ".join(cells)] if cells else []
    with_units = re.findall(r"\S+(?: +[(\[][^)\]]*[)\]])?", line)
    for names in (cells, with_units, re.split(r"\s{2,}|\t", line.strip())):
        if len(names) == width and (names is not cells or len(with_units) in (width, 1)):
            return names
        if len(names) == width - 1 and typical.kinds[:2] == [Kind.STAMP] * 2:
            return [names[0], *names]  # one name over a date and a time
    return cells if len(cells) == width else []
