"""The readable report: input, results and tables, within 80 columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hipet86.core.errors import WARNING
from hipet86.core.numbers import short
from hipet86.core.text import Lang, Text, Words, cells, pad, printable, say, wrap
from hipet86.programs.case import Model
from hipet86.programs.fields import describe, specs
from hipet86.programs.menu import Solved
from hipet86.programs.result import Quantity, Table

WIDTH = 79
_COLUMN = 13


def heading(solved: Solved, lang: Lang) -> str:
    return printable(f"HIPET-86  {say(solved.entry.title, lang)}  {solved.case.title}").rstrip()


def report_lines(solved: Solved, lang: Lang, *, titled: bool = True) -> list[str]:
    result = solved.result
    lines = wrap(heading(solved, lang), WIDTH) if titled else []
    lines += _section(Text("入力", "Input"), lang)
    lines += input_lines(type(solved.case), solved.case.to_draft(), lang)
    lines += _section(Text("結果", "Results"), lang)
    labels = [say(value.quantity.label, lang) for value in result.values]
    for label, value in zip(labels, result.values, strict=True):
        shown = pad(say(value.shown, lang), _COLUMN, right=True)
        lines += _hanging(pad(label, max(map(cells, labels))), f"{shown} {value.quantity.unit}")
    for warning in result.warnings:
        lines += _hanging(say(WARNING, lang), say(warning, lang))
    for table in result.tables:
        lines += _section(table.title, lang)
        lines += _table_lines(table, lang)
    return lines


def input_rows(model: type[Model], draft: Mapping[str, Any]) -> list[tuple[Words, Words]]:
    """What was entered: a label and words for each value, table or entry of a list."""
    rows: list[tuple[Words, Words]] = []
    for key, spec in specs(model).items():
        value, label = draft.get(key), spec.about.label
        if value in (None, "", {}) or key in ("format", "program"):
            continue
        if spec.kind != "table":
            rows.append((label, Text("", "") + spec.brief(value) + " " + spec.about.unit))
        elif spec.many:
            rows += [
                (Text("", "") + label + f" {number}", describe(spec.model_for(table), table))
                for number, table in enumerate(value, start=1)
            ]
        else:
            rows.append((label, describe(spec.model_for(value), value)))
    return rows


def input_lines(model: type[Model], draft: Mapping[str, Any], lang: Lang) -> list[str]:
    rows = input_rows(model, draft)
    width = max((cells(say(label, lang)) for label, _ in rows), default=0) + 2
    return [
        line
        for label, words in rows
        for line in _hanging(pad(say(label, lang), width), printable(say(words, lang)))
    ]


def _section(title: Words, lang: Lang) -> list[str]:
    name = f"== {say(title, lang)} "
    return ["", name + "=" * (WIDTH - cells(name))]


def _hanging(start: str, text: str) -> list[str]:
    first, *rest = wrap(text, WIDTH - cells(start))
    return [(start + first).rstrip(), *(" " * cells(start) + line for line in rest)]


def cell_text(value: float) -> str:
    """Counts and sample numbers keep all their digits."""
    return short(value, 9 if abs(value) < 1e8 and value % 0.5 == 0 else 5)


def only_the_first(most: int, count: int) -> Text:
    return Text(
        "全 {count:,} 行のうち最初の {most} 行です。全部は .csv に出力できます。",
        "The first {most} of {count:,} rows; .csv output holds them all.",
    ).format(count=count, most=most)


def _table_lines(table: Table, lang: Lang) -> Iterator[str]:
    """A wide table is printed in parts, each led by the first column."""
    first, *others = table.columns
    if table.listed and len(table) > table.listed:
        yield say(only_the_first(table.listed, len(table)), lang)
    per_part = WIDTH // _COLUMN - 1
    for start in range(0, max(len(others), 1), per_part):
        part = [first, *others[start : start + per_part]]
        yield from [""] * (start > 0)
        for texts in header_rows(part, lang):
            yield "".join(pad(cell, _COLUMN, right=True) for cell in texts).rstrip()
        for row in zip(
            *(table.columns[quantity][: table.listed].tolist() for quantity in part), strict=True
        ):
            yield "".join(cell_text(value).rjust(_COLUMN) for value in row)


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
