"""HIPET-86: a working reconstruction of Hitachi's 1980s structural-strength program.

Only the names in `__all__` are public. They load on first use, so that the command starts fast.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hipet86.core.version import VERSION

if TYPE_CHECKING:
    from hipet86.api import Cycles, InputError, Report, load, rainflow, run, seek, sweep, vary

__version__ = VERSION
__all__ = [
    "Cycles",
    "InputError",
    "Report",
    "__version__",
    "load",
    "rainflow",
    "run",
    "seek",
    "sweep",
    "vary",
]


def __getattr__(name: str) -> Any:
    if name in __all__:
        return getattr(import_module("hipet86.api"), name)
    raise AttributeError(f"module 'hipet86' has no attribute {name!r}")
