"""The keys of the emulated plotter, worked by typing a letter and Enter."""

import os
import signal
import sys
import threading
import time
from errno import EIO
from queue import SimpleQueue

from hipet86.core.text import Text
from hipet86_plotter.emulator import Emulator

KEYS = Text(
    "文字と Enter で操作: v VIEW、l 用紙レバー、p 電源、n 新しい用紙、e ENTER キー",
    "Type a letter and Enter: v VIEW, l paper lever, p power, n new paper, e ENTER key",
)


def typed_letters() -> SimpleQueue[str]:
    """Fills from standard input for as long as that is open."""
    letters: SimpleQueue[str] = SimpleQueue()

    def listen() -> None:
        while True:
            try:
                data = os.read(0, 256)
            except OSError as error:
                if error.errno != EIO:
                    return
                time.sleep(0.5)  # in the background, until `fg`
                continue
            if not data:
                return
            for word in data.decode("ascii", "replace").lower().split():
                letters.put(word)

    if sys.platform != "win32" and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTTIN, signal.SIG_IGN)  # or reading would stop a background job
    threading.Thread(target=listen, daemon=True).start()
    return letters


def press(plotter: Emulator, letter: str) -> Text | None:
    """Gives what to say of it, if the lamps will not show it."""
    if letter == "v":
        plotter.paused = not plotter.paused
    elif letter == "l":
        plotter.lever_up = not plotter.lever_up
    elif letter == "p":
        (plotter.switch_off if plotter.powered else plotter.switch_on)()
    elif letter == "n":
        plotter.load_paper()
        return Text("新しい用紙を入れました", "New paper is in")
    elif letter == "e":
        plotter.press_enter()
    else:
        return KEYS
    return None


def lamps(plotter: Emulator) -> Text:
    if not plotter.powered:
        return Text("電源が切れています。p で入れます", "The power is off; p switches it on")
    if plotter.lever_up:
        return Text("用紙レバーが上がっています。l で下げます", "The lever is up; l lowers it")
    if plotter.paused:
        return Text("VIEW で停止中です。v で再開します", "VIEW is pressed; v releases it")
    if plotter.suspended:
        return Text("トレイが空です。n で用紙を入れます", "The tray is empty; n fills it")
    return Text("作図できます", "Ready to draw")
