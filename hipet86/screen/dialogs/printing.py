"""Printing from the screen: the report or a hard copy, on the printer that is set up."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

import numpy as np

from hipet86.core.disk import numbered
from hipet86.core.errors import InputError
from hipet86.core.numbers import Mask, half_width
from hipet86.core.text import Text, Words
from hipet86.drawing.scene import Box, Colour
from hipet86.files.devices import VIRTUAL
from hipet86.output.printer import escp
from hipet86.output.printer.live_printer import LivePrinter
from hipet86.output.printer.print_device import plain_file, send_to_printer
from hipet86.output.printer.printout import HEADS, Printout, hard_copy, report_pages
from hipet86.output.printer.virtual_printer import (
    LEFT_MARGIN,
    PAPER,
    PRINT_FORMATS,
    TOP_MARGIN,
    Paper,
    print_virtually,
)
from hipet86.output.writers import lettering_warnings, writer_for
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs import chain, file_dialogs
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, WIDTH, Machine, cell_box
from hipet86.screen.machine.events import Event, Key, letter_of
from hipet86.screen.widgets.prompts import Ask
from hipet86.screen.widgets.view import View

_WINDOW = Box(0, 18, WIDTH, 366)
_STEP = 58  # dots scrolled by an arrow key
_PANEL_KEYS = Text(
    "P:用紙切れ  O:オフライン  B:バンドの途中で中止されたあと",
    "P: paper out  O: off line  B: after a job cut off inside a band",
)
_RUBBISH = Text(
    "前の印刷がバンドの途中で切れたため、先頭がドットと見なされました。B で戻します",
    "The last job stopped inside a band, so our first bytes became dots. B clears it",
)


def print_result(desk: Desk) -> None:
    print_report(desk, chain.solved_work(desk))


def print_report(desk: Desk, solved: Solved) -> None:
    _print(desk, report_pages(solved, desk.lang, HEADS[desk.settings.printer.pins]))
    desk.warn(lettering_warnings(solved, ".prn"))


def copy_screen(desk: Desk) -> None:
    screen = desk.render().picture(cursor=False)

    def accept(text: str) -> None:
        if half_width(text) == "1":
            _print(desk, hard_copy(screen, HEADS[desk.settings.printer.pins]))
        elif half_width(text) == "2":
            file_dialogs.save_picture(desk, screen)
        else:
            raise InputError(Text("1 か 2 を入力してください", "Enter 1 or 2"))

    prompt = Text("画面のコピー  1:プリンタ 2:PNG ファイル ?", "Copy to 1: the printer 2: a PNG ?")
    desk.open(Ask(desk, prompt, accept, "1"))


def _print(desk: Desk, pages: Printout) -> None:
    setup = desk.settings.printer
    with desk.working():
        data = escp.encode(pages, HEADS[setup.pins], setup.kanji)
    if setup.device == VIRTUAL:
        if isinstance(desk.view, PaperView):
            desk.close()
        desk.open(PaperView(desk, data))
    elif path := plain_file(setup.device, desk.folder):
        file_dialogs.write_files(desk, {path: data})
    else:
        with desk.working(Text("印刷中", "Printing")):
            send_to_printer(data, setup, desk.folder)
        desk.tell(Text("送りました: ", "Sent to ") + setup.device)


class PaperView(View):
    """What the virtual printer made of the bytes."""

    title = Text("仮想プリンタ", "Virtual printer")

    def __init__(self, desk: Desk, data: bytes) -> None:
        super().__init__(desk)
        self.desk, setup = desk, desk.settings.printer
        self._data, self._paper = data, print_virtually(data, setup.pins)
        self._pages = len(self._paper.packed)
        self._printer, self._unsent, self._in_band = LivePrinter(setup.pins), b"", False
        # Paper dots to a screen dot, across and down, so that print is as sharp as it was sent.
        self._pitch = (2.25, 2.5) if setup.pins == 9 else (2.25, 2) if setup.kanji else (2, 2)
        self._shown = lru_cache(maxsize=2)(self._reduced)
        self._go_to(0, 0)

    def _reduced(self, page: int) -> Mask:
        sheet = self._paper.page(page) if self._paper.packed else np.zeros(PAPER, bool)
        dots = sheet[TOP_MARGIN - 12 :, LEFT_MARGIN:]
        across, down = self._pitch
        columns = np.ceil(np.arange(WIDTH + 1) * across).astype(int)
        rows = np.ceil(np.arange((len(dots) - 2) // down) * down).astype(int)
        if across == down:  # a fine line may fall on any dot
            dots = np.logical_or.reduceat(np.logical_or.reduceat(dots, rows), columns, axis=1)
            return dots[:, :WIDTH]
        return np.asarray(dots[rows][:, columns[:-1]])

    def _go_to(self, page: int, top: int) -> None:
        count = len(self._paper.packed)
        self._page = page % max(count, 1)
        self._top = min(max(top, 0), len(self._shown(self._page)) - int(_WINDOW.height))
        self.prompt = Text(
            "{n}/{count} 頁  ↑↓:送り  Enter, PageUp:頁  S:保存  P,O,B:故障  Esc:戻る",
            "Page {n}/{count}  ↑↓  Enter, PageUp: pages  S: save  P, O, B: faults  Esc: back",
        ).format(n=min(self._page + 1, count), count=count)

    def handle(self, event: Event) -> None:
        if event is Key.ESC:
            self.desk.close()
        elif event in (Key.UP, Key.DOWN):
            self._go_to(self._page, self._top + (_STEP if event is Key.DOWN else -_STEP))
        elif event in (Key.ENTER, Key.PAGE_DOWN, Key.PAGE_UP):
            self._go_to(self._page + (-1 if event is Key.PAGE_UP else 1), 0)
        elif letter_of(event) == "S":
            prompt = Text("ファイル名", "File") + " (.pdf .png .prn) ?"
            self.desk.open(Ask(self.desk, prompt, self._save, "printout.pdf"))
        elif letter_of(event) in ("P", "O", "B"):
            self._press(letter_of(event) or "")

    def _press(self, key: str) -> None:
        """A fault is called up by sending the job again. Its key, pressed again, cures it."""
        printer = self._printer
        if key == "P" and printer.sheets == 0:
            printer.sheets = None
        elif key == "O" and not printer.on_line:
            printer.on_line = True
        else:
            printer = self._printer = LivePrinter(printer.pins)
            self._unsent, self._in_band = self._data, key == "B" and not self._in_band
            printer.on_line = key != "O"
            printer.sheets = self._pages // 2 if key == "P" else None
            if self._in_band:
                printer.leave_inside_band()
        self._unsent = self._unsent[printer.take(self._unsent) :]
        self._paper = printer.paper()
        self._shown.cache_clear()
        self._go_to(0, 0)

    def _state(self) -> Text | None:
        if trouble := self._printer.trouble:
            return trouble + (" (P)" if self._printer.on_line else " (O)")
        return _RUBBISH if self._in_band else None

    def help(self) -> Sequence[Words]:
        return [_PANEL_KEYS]

    def _save(self, text: str) -> None:
        path = file_dialogs.typed_path(self.desk, text)
        formats: dict[str, Callable[[Paper], list[bytes]]] = {".prn": lambda _: [self._data]}
        paper = self._paper
        if self._printer.trouble:  # the whole job, not the part that has come out
            paper = print_virtually(self._data, self._printer.pins)
        files = writer_for(path, formats | PRINT_FORMATS)(paper)
        file_dialogs.write_files(self.desk, numbered(path, files))

    def draw(self, machine: Machine) -> None:
        seen = self._shown(self._page)[self._top : self._top + int(_WINDOW.height)]
        machine.graphics[int(_WINDOW.top) : int(_WINDOW.bottom)] = ~seen * Colour.WHITE.value
        machine.on_click(_WINDOW, partial(self.handle, Key.ENTER))
        if state := self._state():
            machine.cover(cell_box(PROMPT_ROW - 1, 0, COLUMNS))
            machine.put(PROMPT_ROW - 1, 0, state, Colour.YELLOW)
