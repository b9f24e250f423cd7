"""The window, on the real display if there is one."""

import os
import subprocess
import sys
import threading
import time

from hipet86.front.window import Window, has_display, pygame
from hipet86.screen.app import App
from hipet86.screen.machine.events import Key, Typed
from tests.benchmarks.harness import Figure, best_times

FRAME = 1000 / 60
FIRST_SCREEN = """
import os
from hipet86.cli.main import main
from hipet86.front.window import Window
Window.run = lambda self: os._exit(0)
main([])
"""


def keystroke_times(events):
    """For each event, its best time over several passes, from the key to the window."""
    passes = []
    for _ in range(5):
        app, times = App("ja"), []
        window = Window(app, scale=2)
        for event in events:
            start = time.perf_counter()
            app.send(event)
            window.redraw()
            times.append(1e3 * (time.perf_counter() - start))
        passes.append(times)
    return list(map(min, *passes))


def idle_share(seconds=3):
    app = App("ja")
    app.main_menu()
    window = Window(app, scale=2)
    threading.Timer(seconds, app.quit).start()
    start = time.process_time()
    window.run()
    return (time.process_time() - start) / seconds


def measure():
    if not has_display():
        os.environ["SDL_VIDEODRIVER"] = "dummy"
        pygame.display.quit()
    start = [sys.executable, "-c", FIRST_SCREEN]
    (first,) = best_times(lambda: subprocess.run(start, check=True), rounds=5)
    yield Figure("from the command to the first screen", first, "s", most=1)
    opening = [Key.ENTER, Typed("1"), Key.ENTER]
    typing = keystroke_times([*opening, *map(Typed, "片持ち梁 No. 1")])[len(opening) :]
    yield Figure("a typed character, slowest", max(typing), "ms", most=FRAME)
    walk = keystroke_times([*opening, *[Key.ENTER] * 16])
    yield Figure(
        "Enter, through the beam dialog to each page, slowest", max(walk), "ms", most=FRAME
    )
    yield Figure("processor use of an idle window", 100 * idle_share(), "%", most=2)
