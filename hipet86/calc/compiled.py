"""Plain loops, compiled by numba (the `fast` extra) when the job is large enough to pay for it."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, TypeVar, cast

Loop = TypeVar("Loop", bound=Callable[..., Any])

STARTING_SECONDS = 0.7  # to import numba and load a compiled loop


def compiled_if_large(loop: Loop, plain_seconds: float) -> Loop:
    """`loop` compiled, if running it as it stands would take longer than starting numba.

    A small job never imports numba, and without numba every job gets `loop` itself. So `loop` must
    be a module's own function that takes only numbers, arrays and tuples of them, and calls no
    function of ours. It cannot be cancelled: give it a long job in parts, and report progress
    between them.
    """
    return cast(Loop, _compiled(loop)) if plain_seconds > STARTING_SECONDS else loop


@cache
def _compiled(loop: Callable[..., Any]) -> Any:
    try:
        numba = import_module("numba")
    except ImportError:
        return loop
    try:
        return numba.njit(loop, cache=True)
    except RuntimeError:  # there is no folder in which to keep the machine code
        return numba.njit(loop)
