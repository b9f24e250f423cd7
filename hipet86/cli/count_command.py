"""hipet86 count"""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from hipet86.cli.console import complain, progress_bar, warn
from hipet86.cli.count_arguments import CASE_FLAGS, FILE_FLAGS, Flag
from hipet86.cli.count_summary import Summary
from hipet86.cli.run_command import present, write_outputs
from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import Lang, Text
from hipet86.forms.case import Draft
from hipet86.forms.fields import put
from hipet86.forms.result import Quantity, Value
from hipet86.forms.validation import validate
from hipet86.handbook.data_files import TableFile
from hipet86.measured.table import preview
from hipet86.output.data import json_text
from hipet86.programs.menu import Solved, parse_case, solve

_FILE_TABLES = ("history", "histogram_file")


class Channel(NamedTuple):
    file: str
    column: int | str | None = None
    name: str = ""  # its heading, where that is known already

    @property
    def label(self) -> str:
        return self.name or str(self.column or "")


def execute(arguments: Namespace, lang: Lang) -> None:
    _check_flags(arguments)
    columns = _columns(arguments)
    if len(arguments.files) > 1 or len(columns) > 1 or arguments.all_columns:
        _count_several(arguments, lang)
        return
    solved = _solved(
        arguments, Channel(arguments.files[0], columns[0]) if arguments.files else None
    )
    warn(solved.result.shown_warnings, lang)
    present([solved], arguments, lang)


def _check_flags(arguments: Namespace) -> None:
    typed = [name for name in ("samples", "block", "bin") if getattr(arguments, name)]
    if len(typed) + bool(arguments.files) != 1:
        raise InputError(
            Text(
                "FILE、--samples、--block、--bin のどれか 1 種類が必要です",
                "give a FILE, or else one of --samples, --block and --bin",
            )
        )
    for name in ("column", "all_columns", "histogram", *(flag.dest for flag in FILE_FLAGS)):
        if typed and getattr(arguments, name) is not None:
            raise InputError(
                Text("FILE が必要です", "needs a FILE"), ("--" + name.replace("_", "-"),)
            )
    if arguments.all_columns and (arguments.column or arguments.histogram):
        problem = Text(
            "--column、--histogram とは併用できません", "goes without --column or --histogram"
        )
        raise InputError(problem, ("--all-columns",))
    for name in ("scale", "offset") if arguments.histogram else ():
        if getattr(arguments, name) is not None:
            raise InputError(
                Text("履歴用です", "is for a history, not a histogram"), (f"--{name}",)
            )
    readings = arguments.files.count("-") * (len(_columns(arguments)) + bool(arguments.all_columns))
    if readings > 1:
        problem = Text(
            "標準入力から読めるのは 1 列だけです。ファイルに保存してください",
            "standard input gives only one channel; save it as a file",
        )
        raise InputError(problem)


def _column(text: str) -> int | str:
    digits = half_width(text)
    return int(digits) if digits.isdecimal() and len(digits) < 10 else text


def _columns(arguments: Namespace) -> Sequence[int | str | None]:
    """Those to count in each file. A histogram's two are one channel."""
    if arguments.histogram or not arguments.column:
        return [None]
    return [_column(text) for text in arguments.column]


def _table(flags: Sequence[Flag], arguments: Namespace) -> Draft:
    table: Draft = {}
    for flag in flags:
        if (given := getattr(arguments, flag.dest)) is not None:
            for key, value in zip(flag.keys, given if len(flag.keys) > 1 else [given], strict=True):
                put(table, tuple(key.split(".")), value)
    return table


def case_of(arguments: Namespace, channel: Channel | None) -> Draft:
    case = {"program": "loads", **_table(CASE_FLAGS, arguments)}
    if "block" in case:
        keys = ("max", "min", "cycles")
        case["block"] = [dict(zip(keys, block, strict=True)) for block in case["block"]]
    if channel:
        table = {"file": channel.file, **_table(FILE_FLAGS, arguments)}
        if arguments.histogram:
            put(table, ("columns",), arguments.column and list(map(_column, arguments.column)))
        else:
            put(table, ("column",), channel.column)
        case["histogram_file" if arguments.histogram else "history"] = table
    return case


@contextmanager
def _naming_flags() -> Iterator[None]:
    """An error names the flag, not the case's key."""
    try:
        yield
    except InputError as error:
        path = [key for key in error.path if key not in (*_FILE_TABLES, "file")]
        keys = ".".join(key for key in path if isinstance(key, str)).replace("columns", "column")
        name = "--" + keys.replace("_", "-") if keys else ""
        for flag in CASE_FLAGS:
            if keys in flag.keys:
                name = f"{flag.name} {path[-1]}" if len(flag.keys) > 1 else flag.name
            if path and path[0] in flag.keys and len(path) > 1:  # one of those repeated
                places = (str(key + 1 if isinstance(key, int) else key) for key in path[1:])
                name = " ".join([flag.name, *places])
        raise InputError(error.problem, (name,) if name else (), error.source) from None


def _solved(arguments: Namespace, channel: Channel | None) -> Solved:
    with _naming_flags(), progress_bar():
        return solve(parse_case(case_of(arguments, channel)))


def _channels(arguments: Namespace, file: str) -> list[Channel]:
    if not arguments.all_columns:
        return [Channel(file, column) for column in _columns(arguments)]
    given = _table(FILE_FLAGS, arguments)
    keys = {key: value for key, value in given.items() if key in TableFile.model_fields}
    with _naming_flags():
        found = preview(validate(TableFile, {"file": file, **keys}).source)
    if not found.suggested:
        raise InputError(Text("測定値らしい列がありません", "no column looks like a measurement"))
    return [Channel(file, number, found.names[number - 1]) for number in found.suggested]


def _labelled(solved: Solved, channel: Channel) -> Solved:
    """So that its pages and its line of JSON say which channel they are of."""
    names = [
        Value(Quantity("file", Text("ファイル", "File")), channel.file),
        Value(Quantity("column", Text("列", "Column")), channel.label or None),
    ]
    title = f"{solved.case.title} {channel.file} {channel.label}".strip()
    return replace(
        solved,
        case=solved.case.model_copy(update={"title": title}),
        result=replace(solved.result, values=[*names, *solved.result.values]),
    )


def _count_several(arguments: Namespace, lang: Lang) -> None:
    """A channel that fails is reported, and the others go on."""
    with _naming_flags():  # a fault in the flags is told once
        parse_case(case_of(arguments, Channel(arguments.files[0])))
    tables = [path for path in arguments.output if path.suffix.lower() == ".csv"]
    drawings = [path for path in arguments.output if path not in tables]
    summary, kept = Summary(), []

    def failed(channel: Channel, error: InputError) -> None:
        error.source = f"{channel.file} {channel.label}".strip()
        complain(error.words, lang)
        summary.add_failure(channel.file, channel.label, error.words)

    for file in arguments.files:
        try:
            channels = _channels(arguments, file)
        except InputError as error:
            failed(Channel(file), error)
            continue
        for channel in channels:
            try:
                solved = _labelled(_solved(arguments, channel), channel)
            except InputError as error:
                failed(channel, error)
                continue
            where = f"{channel.file} {channel.label}".strip()
            warn((f"{where}: " + warning for warning in solved.result.shown_warnings), lang)
            summary.add(channel.file, channel.label, solved.result)
            if arguments.json:
                print(json_text(solved, lang))
            if drawings:
                kept.append(solved)
    if not arguments.json:
        summary.print(lang)
    for path in tables:
        summary.write(path, lang)
    if kept:
        write_outputs(kept, Namespace(output=drawings, style=arguments.style), lang)
    if summary.failures:
        problem = Text(
            "{all} 件のうち {n} 件は数えられませんでした", "{n} of {all} could not be counted"
        )
        raise InputError(problem.format(n=summary.failures, all=len(summary.rows)))
