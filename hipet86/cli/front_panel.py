"""The keys of the emulated plotter and printer, worked by typing a letter and Enter."""

import os
import signal
import sys
import threading
import time
from errno import EIO
from queue import SimpleQueue

from hipet86.core.text import Text
from hipet86.output.printer.live_printer import LivePrinter
from hipet86_plotter.emulator import Emulator

PLOTTER_KEYS = Text(
    "文字と Enter で操作: v VIEW、l 用紙レバー、p 電源、n 新しい用紙、e ENTER キー",
    "Type a letter and Enter: v VIEW, l paper lever, p power, n new paper, e ENTER key",
)
PRINTER_KEYS = Text(
    "P:用紙切れ/補給  数字:残り枚数  O:オフライン/オンライン  B:バンドの途中  (Enter で実行)。"
    "Ctrl-C で終了",
    "Type, then Enter: P paper out or in, a number of sheets left, O off or on line, "
    "B inside a band. Ctrl-C stops it",
)


def typed_lines() -> SimpleQueue[str]:
    """Fills from standard input for as long as that is open."""
    lines: SimpleQueue[str] = SimpleQueue()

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
            for line in data.decode(errors="replace").lower().splitlines():
                lines.put(line.strip())

    if sys.platform != "win32" and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTTIN, signal.SIG_IGN)  # or reading would stop a background job
    threading.Thread(target=listen, daemon=True).start()
    return lines


def press_plotter(plotter: Emulator, letter: str) -> Text | None:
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
        return PLOTTER_KEYS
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


def press_printer(printer: LivePrinter, key: str) -> Text:
    """Gives the state that the key leaves."""
    if key == "b":
        printer.leave_inside_band()
        return Text("仮想プリンタ: バンドの途中です", "Virtual printer: left inside a band")
    if key == "p":
        printer.sheets = None if printer.sheets == 0 else 0
    elif key == "o":
        printer.on_line = not printer.on_line
    elif key.isdecimal() and len(key) < 6:
        printer.sheets = int(key)
    elif key:
        return PRINTER_KEYS
    ready = Text("印刷できます", "ready")
    return Text("仮想プリンタ: ", "Virtual printer: ") + (printer.trouble or ready)
