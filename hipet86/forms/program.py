"""A program ties a Case to its calculation and its dialog."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.text import Text, Words
from hipet86.forms.case import Draft
from hipet86.forms.result import Result
from hipet86.forms.steps import Picture, Step, Topic
from hipet86.forms.validation import CaseT

_OVERFLOW = Text(
    "数値が大きすぎるか小さすぎて計算できません。単位を確認してください",
    "the numbers are too large or too small to calculate with; check their units",
)


@dataclass(frozen=True)
class Program(Generic[CaseT]):
    case_type: type[CaseT]
    calculate: Callable[[CaseT], Result]
    starter: Mapping[str, Any]  # a worked case, less `format` and `program`
    dialog: Callable[[Draft], Sequence[Step]]
    overview: Picture  # shown when the input is confirmed
    method: Words  # the equation, signs and range, for the help key and for reports
    more: Sequence[Topic] = ()  # keystroke files choose by number, so new ones go at the end

    def solve(self, case: CaseT) -> Result:
        """`calculate`, with a message in place of any overflow or NaN."""
        try:
            with np.errstate(over="raise", divide="raise", invalid="raise"):
                result = self.calculate(case)
        except (FloatingPointError, OverflowError, ZeroDivisionError, np.linalg.LinAlgError):
            raise InputError(_OVERFLOW) from None
        numbers = [item.value for item in result.values if isinstance(item.value, float)]
        if not np.isfinite(numbers).all():
            raise InputError(_OVERFLOW)
        return result
