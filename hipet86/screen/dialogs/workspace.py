"""The case that is being worked on."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Words
from hipet86.drawing.scene import Box
from hipet86.forms.case import LARGEST, TINIEST, Case, Draft
from hipet86.forms.fields import put, value_at
from hipet86.forms.steps import Picture
from hipet86.programs.menu import Entry, Solved, parse_case, solve, units_of_method
from hipet86.screen.machine.figure import Figure


@dataclass
class Workspace:
    """Text that is not yet a valid value stays in the draft as typed, so nothing is lost."""

    entry: Entry
    draft: Draft
    name: str = ""
    path: Path | None = None  # None for a new case or a bundled example
    is_new: bool = False
    resume: Callable[[], None] | None = None  # shows the step of the dialog that was last up
    _saved: Draft = field(init=False)
    _drawable: Case | None = None
    _solved: Solved | None = None
    _last_sizes: dict[KeyPath, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.mark_saved()

    @property
    def case_type(self) -> type[Case]:
        return self.entry.program.case_type

    @property
    def unsaved(self) -> bool:
        return self.draft != self._saved

    def change(self, path: KeyPath, value: Any, carry: bool = True) -> None:
        """Store what was typed. After a slip, others are carried from the size before the slip."""
        old = value_at(self.draft, path)
        if isinstance(old, int | float) and TINIEST <= old <= LARGEST:
            self._last_sizes[path] = old
        put(self.draft, path, value)
        if carry:
            self.case_type.carry(self.draft, path, self._last_sizes.get(path, old))

    def mark_saved(self) -> None:
        self._saved = deepcopy(self.draft)

    def forget_file(self) -> None:
        self.path, self._saved = None, {}

    def forget_result(self) -> None:
        self._solved = None

    def keep_result(self, solved: Solved) -> None:
        """Another view of the same case's result, such as one with measured points on it."""
        self._solved = solved

    def solved(self) -> Solved:
        case = parse_case(self.draft)
        if self._solved is None or self._solved.case != case:
            self._solved = solve(case)
        return self._solved

    def method(self) -> list[Words]:
        """The program's method, and the equations of the last draft that was valid."""
        with suppress(InputError):
            self._drawable = parse_case(self.draft, unfinished=True)
        with suppress(InputError, LookupError):
            return [
                self.entry.program.method,
                *(self._drawable.formulae() if self._drawable else ()),
                *units_of_method(),
            ]
        return [self.entry.program.method]

    def figure(self, pictures: Sequence[tuple[Box, Picture | None]]) -> Figure:
        """Draw the pictures of the draft or, failing that, of the last draft that could be."""

        def of(case: Case) -> Figure:
            figure = Figure([(box, picture(case)) for box, picture in pictures if picture])
            self._drawable = case
            return figure

        with suppress(InputError):
            return of(parse_case(self.draft, unfinished=True))
        # The older case may lack the entry that a picture is of.
        with suppress(InputError, LookupError, AttributeError):
            return of(self._drawable) if self._drawable else Figure()
        return Figure()
