"""Each paper's list of figures and tables, as its data file gives it."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import Any, Literal

from hipet86.core.text import Text

_NOTHING = Text("", "")


@dataclass(frozen=True)
class PaperFigure:
    """A `diagram` of the paper's module, or the screen that `keys` lead to from the result of the
    bundled `case`, or neither: then `lost` says what the original was.
    """

    paper: str
    number: int
    title: Text
    from_paper: Text
    caption: Text = _NOTHING
    we_get: Text = _NOTHING  # its {fields} are filled with the diagram's numbers
    assumed: Text = _NOTHING
    lost: Text = _NOTHING  # may stand beside a diagram, for the measured part of a figure
    kind: Literal["figure", "table"] = "figure"
    appendix: int = 0
    part: str = ""  # a letter, where one figure takes several screens
    diagram: str = ""
    case: str = ""
    other_cases: Sequence[str] = ()
    keys: str = ""

    @property
    def drawn(self) -> bool:
        return bool(self.diagram or self.case)

    @property
    def cases(self) -> list[str]:
        return [name for name in (self.case, *self.other_cases) if name]

    @property
    def stem(self) -> str:
        own = f"{'fig' if self.kind == 'figure' else 'table'}{self.number:02}{self.part}"
        return f"appendix{self.appendix}-{own}" if self.appendix else own

    @property
    def name(self) -> Text:
        own = Text("図 {n}", "Fig. {n}") if self.kind == "figure" else Text("表 {n}", "Table {n}")
        within = Text("付録 {a} ", "App. {a} ") if self.appendix else _NOTHING
        return (within + own).format(a=self.appendix, n=f"{self.number}{self.part}")

    @property
    def heading(self) -> Text:
        return self.name + "  " + self.title


@dataclass(frozen=True)
class Paper:
    name: str
    title: Text
    about: Text
    figures: Sequence[PaperFigure]


def paper_names() -> list[str]:
    """HIPET's own paper first."""
    folder = files("hipet86_datafiles").joinpath("figures")
    found = [path.name[:-5] for path in folder.iterdir() if path.name.endswith(".toml")]
    return sorted(found, key=lambda name: (name != "kojima", name))


def read_paper(name: str) -> Paper:
    """An entry with no `number` follows the last of its kind, within its appendix."""
    data = tomllib.loads(
        files("hipet86_datafiles").joinpath("figures", f"{name}.toml").read_text("utf-8")
    )
    figures, last = [], dict[tuple[str, int], int]()
    for table in data["figure"]:
        run = table.get("kind", "figure"), table.get("appendix", 0)
        last[run] = table.setdefault("number", last.get(run, 0) + 1)
        figures.append(PaperFigure(name, **_with_texts(table)))
    return Paper(name, Text(*data["title"]), Text(*data["about"]), figures)


def _with_texts(table: dict[str, Any]) -> dict[str, Any]:
    def read(key: str, value: Any) -> Any:
        if key == "other_cases":
            return tuple(value)
        return Text(*value) if isinstance(value, list) else value

    return {key: read(key, value) for key, value in table.items()}
