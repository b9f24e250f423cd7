"""What tests share: a user at the keyboard, and the message that a bad case gets."""

import signal
import sys
from itertools import pairwise

import numpy as np
import pytest

import hipet86
from hipet86.core.host import MemoryHost
from hipet86.forms.fields import specs
from hipet86.handbook.cracks.gallery import KINDS as CRACKS
from hipet86.screen.app import App
from hipet86.screen.dialogs.results import ResultView
from hipet86.screen.machine.keystrokes import parse_keys
from hipet86_plotter import cable
from hipet86_plotter.emulator import Emulator
from hipet86_plotter.profiles import bundled_profiles

FAST = 230400  # baud
needs_terminal = pytest.mark.skipif(sys.platform == "win32", reason="no pseudo-terminals")


class User:
    """Starts at the main menu. Every screen reached is checked for clipped or colliding text.

    Files are kept in memory and there are no devices, unless `host` is a DesktopHost.
    """

    def __init__(self, lang="en", app=None, host=None):
        self.app = app or App(lang, host=host or MemoryHost())
        self.host = self.app.host
        self.app.main_menu()

    def put_file(self, name, text):
        """Put a file in the folder of cases."""
        self.host.write(self.host.cases_folder / name, text.encode())

    @property
    def files(self):
        """The names in the folder of cases."""
        return {path.name for path in self.host.entries(self.host.cases_folder)}

    def type(self, keys):
        self.app.play(parse_keys(keys))
        machine = self.app.render()
        assert machine.faults() == [], machine.text()
        return machine.text()

    def accept_all(self):
        """Press Enter until the result shows."""
        for _ in range(300):
            if isinstance(self.app.view, ResultView):
                return self.values
            text = self.type("<Enter>")
            assert self.app.message is None or isinstance(self.app.view, ResultView), text
        raise AssertionError(f"Enter never led to a result:\n{text}")

    def click(self, words):
        """On the first place where the words stand."""
        label = next(item for item in self.app.render().labels if words in item.text)
        return self.type(f"<Click {int(label.box.left) + 2} {int(label.box.top) + 2}>")

    @property
    def values(self):
        return hipet86.Report(self.app.view.solved).values


def refusal(case):
    with pytest.raises(hipet86.InputError) as caught:
        hipet86.run(case)
    assert caught.value.message("ja") != caught.value.message("en")
    return str(caught.value)


def plugged_in(model="7475a", paper="a4", pace=80, baud=FAST, socket=False):
    """A virtual plotter on a port. At the default pace its pen is still slower than the line."""
    profile = bundled_profiles()[model]
    kind = cable.SocketCable if socket else cable.TerminalCable
    return kind(Emulator(profile, profile.beds[paper]), baud, pace)


def heed_ctrl_c():
    """For a child process: a test run in the background would pass on a deaf ear to it."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def segments(*sheets):
    """Every straight piece of ink, whichever way and however often it was drawn."""
    return {
        (pen, *sorted(map(tuple, pair)))
        for sheet in sheets
        for points, pen in sheet
        for line in [np.round(points, 4).tolist()]
        for pair in pairwise(line)
    }


def number_paths(case):
    """Where a case has a number, or could have one: of a list, its first entry."""

    def within(model, table, path):
        for key, spec in specs(model).items():
            value, at = table.get(key), (*path, key)
            if spec.kind == "table" and value is not None:
                for step, inner in [((0,), value[0])] if spec.many else [((), value)]:
                    yield from within(spec.model_for(inner), inner, (*at, *step))
            elif spec.kind == "number" and not spec.many:
                yield at
            elif spec.kind == "number" and value:
                yield (*at, 0, 0) if isinstance(value[0], list) else (*at, 0)

    return list(within(type(case), case.to_draft(), ()))


def crack_shape(geometry, **sizes):
    """The F, range and ligament of a handbook crack in a body of these sizes, unchecked."""
    start = {"a": 1, "c": 1} if geometry.startswith("surface") else {}
    return CRACKS[geometry].model_construct(**start | sizes).shape
