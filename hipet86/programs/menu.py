"""The one list of programs. Each is imported when it is first used."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from hipet86.calc import fem
from hipet86.core.errors import InputError, suggestion
from hipet86.core.text import Text, Words
from hipet86.core.units import current_system
from hipet86.drawing.page import Page
from hipet86.forms.case import FORMAT, Case, Draft
from hipet86.forms.program import Program
from hipet86.forms.result import Result
from hipet86.forms.spelling import declared
from hipet86.forms.validation import MISSING, validate

STRESS = Text("応力計算", "Stress analysis")
CRACK = Text("疲労き裂進展", "Fatigue cracks")
ADDED = Text("追加 (原典にはないもの)", "Additions, not in HIPET")


@dataclass(frozen=True)
class Entry:
    number: int  # keystroke files rely on it, so it never changes
    name: str  # also that of its package, which defines PROGRAM
    title: Text
    group: Text
    needs_fem: bool = False
    slow: bool = False  # its example takes too long for a first look

    @property
    def installed(self) -> bool:
        return not self.needs_fem or fem.installed()

    @property
    def program(self) -> Program[Any]:
        program: Program[Any] = import_module(f"hipet86.programs.{self.name}").PROGRAM
        return program

    def starter(self) -> Draft:
        return {"format": FORMAT, "program": self.name, **deepcopy(self.program.starter)}


MENU = (
    Entry(1, "beam", Text("梁の応力解析", "Beams"), STRESS),
    Entry(2, "shell", Text("軸対称殻の応力解析", "Axisymmetric shells"), STRESS),
    Entry(3, "kt", Text("応力集中係数", "Stress concentration"), STRESS),
    Entry(4, "sif", Text("応力拡大係数", "Stress intensity"), CRACK),
    Entry(5, "growth_law", Text("き裂進展則", "Crack growth laws"), CRACK),
    Entry(6, "life", Text("き裂進展寿命", "Crack growth life"), CRACK),
    Entry(7, "loads", Text("実働荷重の計数", "Load history counting"), ADDED),
    Entry(8, "shrink_fit", Text("焼きばめ", "Shrink fit"), ADDED),
    Entry(9, "weld_crack", Text("残留応力場のき裂", "Weld crack"), ADDED),
    Entry(10, "strain_life", Text("局所ひずみ寿命", "Strain life"), ADDED),
    Entry(11, "sn_fit", Text("S-N 曲線の当てはめ", "S-N fit"), ADDED),
    Entry(12, "notch", Text("切欠きの有限要素解析", "Notch, by FE"), ADDED, needs_fem=True),
    Entry(
        13,
        "lap_joint",
        Text("重ね継手の弾塑性解析", "Lap joint, by FE"),
        ADDED,
        needs_fem=True,
        slow=True,
    ),
)


@dataclass(frozen=True)
class Solved:
    """A case with its result: all that an output device needs."""

    entry: Entry
    case: Case
    result: Result
    worked: Sequence[Page] = ()  # the steps of its working, where a report is to hold them

    @property
    def method(self) -> list[Words]:
        """The program's method, then the equations that this case uses."""
        return [self.entry.program.method, *self.case.formulae(), *units_of_method()]


def units_of_method() -> list[Words]:
    """What to add to a method's text, which no system of units changes."""
    note = Text(
        "上の説明と式、当てはめた定数は、断りがなければ N、mm、MPa、°C によります。",
        "This method, its equations and any fitted constants are in N, mm, MPa and °C, unless "
        "they say otherwise.",
    )
    return [] if current_system() == "si" else [note]


def entry_named(name: object) -> Entry:
    entries = {entry.name: entry for entry in MENU}
    if isinstance(known := declared(name, entries), str) and known in entries:
        return entries[known]
    unknown = Text("{name} は使えません。", "{name} is not known; ").format(name=f'"{name}"')
    problem = MISSING + Text("。", "; ") if name is None else unknown
    raise InputError(problem + suggestion(str(name or ""), entries), ("program",))


def parse_case(data: Mapping[str, Any], *, unfinished: bool = False) -> Case:
    top = data
    if "program" not in data or any(str(key).lower() == "format" != key for key in data):
        top = {declared(key, ("format", "program")): value for key, value in data.items()}
    if isinstance(version := top.get("format"), int) and version > FORMAT:
        problem = Text(
            "形式 {version} は新しい版の HIPET-86 のものです。この版が読めるのは {own} までです",
            "{version} is from a newer HIPET-86; this one reads formats up to {own}",
        )
        raise InputError(problem.format(version=min(version, 10**9), own=FORMAT), ("format",))
    entry = entry_named(top.get("program"))
    named = {**(top if len(top) == len(data) else data), "program": entry.name}
    case: Case = validate(entry.program.case_type, named, unfinished=unfinished)
    return case


def solve(case: Case) -> Solved:
    entry = entry_named(case.program)
    return Solved(entry, case, entry.program.solve(case))
