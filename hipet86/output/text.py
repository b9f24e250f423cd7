"""The readable report: input, method, results and tables, within 80 columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from hipet86.core.errors import WARNING
from hipet86.core.numbers import column_text
from hipet86.core.text import Lang, Text, Words, cells, pad, printable, say, wrap
from hipet86.forms.case import Model
from hipet86.forms.echo import input_rows, with_defaults
from hipet86.forms.result import Quantity, Table
from hipet86.output.working import panel_lines
from hipet86.programs.menu import Solved

WIDTH = 79
_COLUMN = 13
INPUT, METHOD = Text("入力", "Input"), Text("計算方法", "Method")
RESULTS = Text("結果", "Results")


def heading(solved: Solved, lang: Lang) -> str:
    return printable(f"HIPET-86  {say(solved.entry.title, lang)}  {solved.case.title}").rstrip()


class Passage(NamedTuple):
    """Lines under a heading, which a printer repeats if they cross a page."""

    heading: list[str]
    lines: list[str]


def report_lines(solved: Solved, lang: Lang) -> list[str]:
    lines = wrap(heading(solved, lang), WIDTH)
    for passage in report_passages(solved, lang):
        lines += ["", *passage.heading, *passage.lines]
    for page in solved.worked:
        lines += ["", _rule(page.title, lang), *panel_lines(page.body, lang, WIDTH)]
    return lines


def report_passages(solved: Solved, lang: Lang) -> Iterator[Passage]:
    result, model = solved.result, type(solved.case)
    given = with_defaults(model, solved.case.to_draft())
    yield Passage([_rule(INPUT, lang)], input_lines(model, given, lang))
    method = [line for words in solved.method for line in wrap(say(words, lang), WIDTH)]
    yield Passage([_rule(METHOD, lang)], method)
    lines = []
    values = [value.in_shown_units() for value in result.values]
    labels = [say(value.quantity.label, lang) for value in values]
    for label, value in zip(labels, values, strict=True):
        shown = pad(say(value.shown, lang), _COLUMN, right=True)
        lines += _hanging(pad(label, max(map(cells, labels))), f"{shown} {value.unit}")
    for warning in result.shown_warnings:
        lines += _hanging(say(WARNING, lang), say(warning, lang))
    yield Passage([_rule(RESULTS, lang)], lines)
    for table in result.tables:
        yield from _table_passages(table, lang)


def input_lines(model: type[Model], draft: Mapping[str, Any], lang: Lang) -> list[str]:
    rows = input_rows(model, draft)
    width = max((cells(say(label, lang)) for label, _ in rows), default=0) + 2
    return [
        line
        for label, words in rows
        for line in _hanging(pad(say(label, lang), width), printable(say(words, lang)))
    ]


def _rule(title: Words, lang: Lang) -> str:
    name = f"== {say(title, lang)} "
    return name + "=" * (WIDTH - cells(name))


def _hanging(start: str, text: str) -> list[str]:
    first, *rest = wrap(text, WIDTH - cells(start))
    return [(start + first).rstrip(), *(" " * cells(start) + line for line in rest)]


def only_the_first(most: int, count: int) -> Text:
    return Text(
        "全 {count:,} 行のうち最初の {most} 行です。全部は .csv に出力できます。",
        "The first {most} of {count:,} rows; .csv output holds them all.",
    ).format(count=count, most=most)


def _table_passages(table: Table, lang: Lang) -> Iterator[Passage]:
    """A wide table is printed in parts, each led by the first column."""
    count, table = len(table), table.as_listed().in_shown_units()
    first, *others = table.columns
    above = [_rule(table.title, lang)]
    if count > len(table):
        above.append(say(only_the_first(len(table), count), lang))
    per_part = WIDTH // _COLUMN - 1
    for start in range(0, max(len(others), 1), per_part):
        part = [first, *others[start : start + per_part]]
        columns = (column_text(table.columns[quantity]) for quantity in part)
        yield Passage(
            [*above, *map(_table_line, header_rows(part, lang))],
            [_table_line(row) for row in zip(*columns, strict=True)],
        )


def _table_line(texts: Sequence[str]) -> str:
    return "".join(pad(text, _COLUMN, right=True) for text in texts).rstrip()


def header_rows(quantities: Sequence[Quantity], lang: Lang) -> Iterator[list[str]]:
    stacks = [
        [*_label_lines(say(q.label, lang)), f"({q.unit})" if q.unit else ""] for q in quantities
    ]
    for depth in range(max(map(len, stacks)), 0, -1):
        yield [stack[-depth] if depth <= len(stack) else "" for stack in stacks]


def _label_lines(label: str) -> list[str]:
    """Break at spaces and before katakana: Japanese would otherwise break inside a word."""
    parted = re.sub(r"(?<=[ぁ-ん一-龥])(?=[ァ-ヶ])", " ", label)
    words = [label] if cells(label) < _COLUMN or label.isascii() else parted.split()
    return [line for word in words for line in wrap(word, _COLUMN - 1)]
