"""hipet86 list"""

from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from importlib import import_module

from hipet86.cli.console import note, print_columns
from hipet86.core.errors import InputError, suggestion
from hipet86.core.host import current_host
from hipet86.core.text import Lang, Text, Words
from hipet86.files.cases import examples
from hipet86.forms.fields import Spec, spec_at, specs, tag_of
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


def _materials() -> Rows:
    from hipet86.programs.growth_law.catalogue import material_rows

    return material_rows()


def _rolled() -> Rows:
    from hipet86.handbook.rolled_list import rolled_rows

    return rolled_rows()


def _plotters() -> Rows:
    from hipet86.files.plotters import profiles

    about = Text("ペン {pens} 本、バッファ {buffer} バイト", "{pens} pens, {buffer}-byte buffer")
    for name, one in profiles().items():
        yield name, one.title, about.format(pens=one.pens, buffer=one.buffer), " ".join(one.papers)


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
    "plotters": (Text("プロッタの機種", "plotter models"), _plotters),
    "ports": (Text("シリアルポート", "serial ports"), lambda: current_host().serial_ports()),
    "materials": (Text("き裂進展の材料", "materials for crack growth"), _materials),
    "rolled": (Text("形鋼の寸法と断面性能", "rolled sections, by name"), _rolled),
}


def execute(arguments: Namespace, lang: Lang) -> None:
    what = arguments.what
    if what is not None and what not in CATALOGUES:
        problem = Text("その一覧はありません。", "no such catalogue; ")
        raise InputError(problem + suggestion(what, CATALOGUES), source=what)
    index = [(name, about) for name, (about, _) in CATALOGUES.items()]
    rows = list(CATALOGUES[what][1]() if what else index)
    print_columns(rows, lang)
    if not rows:
        note(Text("見つかりません", "None were found"), lang)
