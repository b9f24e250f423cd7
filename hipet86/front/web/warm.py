"""Importing this loads and exercises what every visitor needs, so that forks share that memory."""

import gc
from contextlib import suppress
from importlib import import_module

from hipet86.core.host import MemoryHost, RefusingHost, set_default_host
from hipet86.core.text import LANGUAGES
from hipet86.front.web.frames import Frames
from hipet86.programs.menu import MENU
from hipet86.screen.app import App
from hipet86.screen.machine.events import Event, Key, Typed

_LIBRARIES = ("scipy.optimize", "scipy.sparse.linalg", "scipy.special", "PIL.PngImagePlugin")


def _exercise() -> None:
    """The first screen of each program, and the result of each quick one."""
    for entry in MENU:
        app = App(LANGUAGES[entry.number % 2], host=MemoryHost())
        quick = [Key.F5] if not entry.needs_fem else []
        events: list[Event] = [Key.ENTER, Typed(str(entry.number)), Key.ENTER, *quick]
        for event in events:
            app.send(event)
            Frames().next(app.render())


set_default_host(RefusingHost())
for _name in ("hipet86.front.web.worker", *_LIBRARIES, "skfem"):
    with suppress(ImportError):
        import_module(_name)
_exercise()
gc.collect()
gc.freeze()  # or each fork's collector would write to every shared object
