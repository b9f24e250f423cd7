"""What the view of one step knows of its dialog: the draft, and the ways on and back."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from hipet86.core.errors import KeyPath
from hipet86.drawing.scene import Box
from hipet86.forms.case import Draft, Model
from hipet86.forms.steps import Picture, Step
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.view import Action

OVERVIEW = Box(8, 20, 632, 172)  # where the structure so far is drawn
BELOW_OVERVIEW = 11  # the first row under it


class Work(Protocol):
    """What a dialog fills in: a case, or a section of the settings."""

    draft: Draft

    @property
    def case_type(self) -> type[Model]: ...

    def change(self, path: KeyPath, value: Any, carry: bool = True) -> None: ...

    def figure(self, pictures: Sequence[tuple[Box, Picture | None]]) -> Figure: ...


class Steps(Protocol):
    """A dialog, as a form or a gallery sees it."""

    @property
    def work(self) -> Work: ...

    def forward(self) -> None: ...

    def back(self) -> None: ...


class BranchingSteps(Steps, Protocol):
    """A dialog, as a list sees it: an entry may have steps of its own."""

    def refresh(self) -> None: ...

    def reveal(self, path: KeyPath) -> bool: ...

    def branch(
        self, steps: Callable[[], Sequence[Step]], on_escape: Action, start: KeyPath = ()
    ) -> None: ...
