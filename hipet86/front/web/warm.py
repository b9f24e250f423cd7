"""Importing this loads and exercises what every visitor needs, so that forks share that memory."""

import gc
from contextlib import suppress
from importlib import import_module

from hipet86.core.host import MemoryHost, RefusingHost, set_default_host
from hipet86.core.text import LANGUAGES
from hipet86.front.web.frames import Frames
from hipet86.programs.menu import MENU
from hipet86.screen.app import App
from hipet86.screen.machine.events import Key, Typed

_LIBRARIES = ("scipy.optimize", "scipy.sparse.linalg", "scipy.special", "PIL.PngImagePlugin")


def _exercise() -> None:
    """The first screen of each program, and in each language the result of a quick one."""
    for entry in MENU:
        app = App(LANGUAGES[entry.number % 2], host=MemoryHost())
        quick = [Key.F5] if entry.number <= 4 else []
        for event in (Key.ENTER, Typed(str(entry.number)), Key.ENTER, *quick):
            app.send(event)
            Frames().next(app.render())


def _fill_gaps() -> list[bytes]:
    """A fork that put its small objects in the gaps of shared pages would copy every such page."""
    return [bytes(size) for size in range(2, 480, 16) for _ in range(200_000 // (size + 33))]


set_default_host(RefusingHost())
for _name in ("hipet86.front.web.session", *_LIBRARIES, "skfem"):
    with suppress(ImportError):
        import_module(_name)
_exercise()
gc.collect()
_filling = _fill_gaps()
gc.freeze()  # or each fork's collector would write to every shared object
