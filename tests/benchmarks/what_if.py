"""One notch of an input, from the key to the finished picture, on the slowest page."""

import time

from hipet86.programs.menu import MENU
from hipet86.screen.app import App
from hipet86.screen.machine.events import Key
from hipet86.screen.machine.keystrokes import parse_keys
from hipet86.study.inputs import inputs_of
from tests.benchmarks.harness import Figure

TURNED = {
    "beam": "span[1].length",
    "shell": "span[1].thickness",
    "kt": "r",
    "sif": "crack.a",
    "growth_law": "law.dK_th",
    "life": "crack.a",
}


def notch_time(app, key):
    start = time.process_time()
    app.send(key)
    app.render().picture()
    assert app.message is None
    return 1e3 * (time.process_time() - start)


def measure():
    for entry in MENU[: len(TURNED)]:
        app = App("ja")
        app.play(parse_keys(f"<Enter>{entry.number}<Enter><F5>"))
        solved = app.view.solved
        number = [one.name for one in inputs_of(solved.case)].index(TURNED[entry.name]) + 1
        app.play(parse_keys(f"I<Enter>{number}<Enter><Up>"))
        pages = []
        for _ in solved.result.pages:
            pages.append(min(notch_time(app, key) for key in [Key.UP, Key.DOWN] * 4))
            app.send(Key.ENTER)
        yield Figure(f"what if, {entry.name}: processor time of a notch", max(pages), "ms", most=50)
