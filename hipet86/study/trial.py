"""A case with an input in hand to turn, and the result that it started from."""

from typing import Any

from hipet86.core.errors import InputError
from hipet86.programs.menu import Solved, solve
from hipet86.study.dial import next_notch, scale_of
from hipet86.study.inputs import Input, changed, input_named


class Trial:
    """Each setting is made on the case as it was picked up, so that turning back undoes it."""

    def __init__(self, first: Solved, now: Solved, name: str) -> None:
        self.first, self.now = first, now
        self._picked = now.case
        self.input: Input = input_named(now.case, name)
        self._scale = scale_of(now.case, self.input) if self.input.is_number else 0.0

    def set(self, value: Any) -> None:
        """A value that is refused changes nothing."""
        case = changed(self._picked, self.input.path, value)
        self.now = self.first if case == self.first.case else solve(case)
        self.input = input_named(case, self.input.name)

    def turn(self, direction: int, fine: bool = False) -> None:
        one = self.input
        if one.is_number:
            self.set(next_notch(one, self._scale, direction, fine))
        elif one.spec.kind == "flag":
            self.set(not one.value)
        else:
            self._next_choice(direction)

    def _next_choice(self, direction: int) -> None:
        """Those that the rest of the case rules out are passed over."""
        choices = list(self.input.spec.about.choices)[::direction]
        at = choices.index(self.input.value) if self.input.value in choices else -1
        refusals = []
        for choice in choices[at + 1 :] + choices[: max(at, 0)]:
            try:
                self.set(choice)
                return
            except InputError as error:
                refusals.append(error)
        if refusals:
            raise refusals[0]
