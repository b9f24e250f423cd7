"""hipet86 list"""

from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from importlib import import_module

from hipet86.core.errors import InputError, suggestion
from hipet86.core.text import Lang, Text, Words, cells, pad, say
from hipet86.files.cases import examples
from hipet86.programs.fields import Spec, spec_at, specs, tag_of
from hipet86.programs.menu import MENU, entry_named

Rows = Iterable[Sequence[Words]]


def kinds(spec: Spec) -> Rows:
    """The kinds of a table, with the keys of each."""
    for model in spec.models:
        if tag := tag_of(model):
            yield tag[1], model.caption, ", ".join(key for key in specs(model) if key != tag[0])


def _sections() -> Rows:
    return kinds(spec_at(entry_named("beam").program.case_type, {}, ("span", 0, "section")))


def _catalogue_of(program: str) -> Rows:
    rows: Rows = import_module(f"hipet86.programs.{program}.catalogue").rows()
    return rows


CATALOGUES: dict[str, tuple[Text, Callable[[], Rows]]] = {
    "programs": (Text("プログラム", "the programs"), lambda: [(e.name, e.title) for e in MENU]),
    "examples": (
        Text("同梱の例題", "the bundled cases"),
        lambda: [(example.name, example.about) for example in examples().values()],
    ),
    "sections": (Text("梁の断面とキー", "beam sections and their keys"), _sections),
    "kt": (Text("応力集中の形状", "stress concentration shapes"), partial(_catalogue_of, "kt")),
    "sif": (Text("き裂の形状", "crack geometries"), partial(_catalogue_of, "sif")),
    "laws": (Text("き裂進展則", "crack growth laws"), partial(_catalogue_of, "growth_law")),
}


def execute(arguments: Namespace, lang: Lang) -> None:
    what = arguments.what
    if what is not None and what not in CATALOGUES:
        problem = Text("その一覧はありません。", "no such catalogue; ")
        raise InputError(problem + suggestion(what, CATALOGUES), source=what)
    index = [(name, about) for name, (about, _) in CATALOGUES.items()]
    rows = [[say(cell, lang) for cell in row] for row in (CATALOGUES[what][1]() if what else index)]
    widths = [max(map(cells, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(pad, row, widths)).rstrip())
