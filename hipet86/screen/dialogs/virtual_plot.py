"""The classroom's plotter: the pen travels over the sheet, as the HP-GL bytes tell it to."""

from functools import partial

from hipet86.core.text import Text
from hipet86.drawing.scene import Colour
from hipet86.output.plotter.sheet import Sheets, as_plotted, hpgl_bytes
from hipet86.output.plotter.target import Target
from hipet86.screen.dialogs.plotter_picture import PANEL, WINDOW, PlotterPicture
from hipet86.screen.machine.display import Machine, cell_box
from hipet86.screen.machine.events import Event, Key, letter_of
from hipet86.screen.widgets.view import Screen, View
from hipet86_plotter.protocol import Status

_PACES = (1, 2, 5, 10, 20, 50, 100, 200)
# By key, with the plotter's answer to ESC.O. The lever comes first, as it hides VIEW.
_HOLDS = {
    "L": (Text("レバー上げ", "Lever up"), Status.LEVER_UP),
    "V": (Text("VIEW で停止", "VIEW pressed"), Status.PAUSED),
}


def _clock(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(round(seconds), 60))


class VirtualPlotView(View):
    title = Text("仮想プロッタ", "Virtual plotter")
    prompt = Text(
        "←→:速さ  Space:一時停止  Z:拡大  Enter:描き終える/次の図面  Esc:戻る",
        "←→: speed  Space: pause  Z: zoom  Enter: finish, then next sheet  Esc: back",
    )

    def __init__(self, screen: Screen, sheets: Sheets, target: Target, first: int = 0) -> None:
        super().__init__(screen)
        self._sheets, self._target = sheets, target
        self._pace, self._zoomed = _PACES.index(20), False
        self._load(first)

    def _load(self, sheet: int) -> None:
        strokes = as_plotted(hpgl_bytes(self._sheets[sheet], self._target), self._target)
        self._picture = PlotterPicture(strokes, self._target)
        self._sheet, self._time, self.animated = sheet, 0.0, True
        self._held_by: set[str] = set()  # keys of _HOLDS

    @property
    def finished(self) -> bool:
        return self._time >= self._picture.seconds

    def tick(self, seconds: float) -> None:
        if self.animated and not self._held_by:
            self._time = min(self._time + seconds * _PACES[self._pace], self._picture.seconds)
            self.animated = not self.finished

    def _change_pace(self, step: int) -> None:
        self._pace = min(max(self._pace + step, 0), len(_PACES) - 1)

    def _toggle(self, hold: str) -> None:
        if not self.finished:
            self._held_by ^= {hold}

    def _enter(self) -> None:
        self._held_by.clear()
        if not self.finished:
            self._time, self.animated = self._picture.seconds, False
        elif self._sheet + 1 < len(self._sheets):
            self._load(self._sheet + 1)
        else:
            self.screen.close()

    def handle(self, event: Event) -> None:
        typed = letter_of(event)
        if event is Key.ESC:
            self.screen.close()
        elif event is Key.ENTER:
            self._enter()
        elif event in (Key.RIGHT, Key.UP) or typed == "+":
            self._change_pace(1)
        elif event in (Key.LEFT, Key.DOWN) or typed == "-":
            self._change_pace(-1)
        elif typed == "Z":
            self._zoomed = not self._zoomed
        elif typed in _HOLDS:
            self._toggle(typed)
        elif typed == " ":
            self.animated = not (self.animated or self.finished)

    def draw(self, machine: Machine) -> None:
        self._picture.draw(machine, self._time, self._zoomed, lifted=bool(self._held_by))
        sheet = Text("図面 {n}/{count}", "Sheet {n}/{count}")
        machine.put(13, PANEL, sheet.format(n=self._sheet + 1, count=len(self._sheets)))
        machine.put(15, PANEL, Text("速さ", "Speed"), Colour.CYAN)
        machine.put(16, PANEL + 3, f"x {_PACES[self._pace]}")
        for column, arrow, step in ((PANEL, "←", -1), (PANEL + 9, "→", 1)):
            machine.put(16, column, arrow, Colour.YELLOW)
            machine.on_click(cell_box(16, column, 2), partial(self._change_pace, step))
        machine.put(18, PANEL, Text("時間(推定)", "Time (estimate)"), Colour.CYAN)
        machine.put(19, PANEL, f"{_clock(self._time)} / {_clock(self._picture.seconds)}")
        machine.put(22, PANEL, Text("V:VIEW L:レバー", "V:VIEW L:lever"), Colour.YELLOW)
        machine.on_click(cell_box(22, PANEL, 6), partial(self._toggle, "V"))
        machine.on_click(cell_box(22, PANEL + 7, 8), partial(self._toggle, "L"))
        if self._held_by:
            words, status = next(hold for key, hold in _HOLDS.items() if key in self._held_by)
            machine.put(20, PANEL, f"ESC.O → {status:d}")
            machine.put(21, PANEL, words, Colour.YELLOW, reverse=True)
        elif not self.animated:
            state = Text("完了", "Done") if self.finished else Text("一時停止", "Paused")
            machine.put(21, PANEL, state, Colour.GREEN, reverse=True)
        machine.on_click(WINDOW, self._enter)

    def help(self) -> list[Text]:
        return [
            Text(
                "実機に送るのと同じ HP-GL を解釈して描いています。速さ x 1 が実機の速さの推定です。"
                "実機に描くには、メインメニューの「設定」でポートを指定します。",
                "This obeys the HP-GL that a real plotter is sent. Speed x 1 is an estimate of "
                "the real pace. To draw on a real one, give its port in Set-up, on the main menu.",
            ),
            Text(
                "V は VIEW キー、L は用紙レバーです。どちらもペンを上げて作図を止め、もう一度押すと"
                "続きを描きます。その間、プロッタは ESC.O の問い合わせに 16 か 32 と答えます。",
                "V is the VIEW key and L the paper lever. Each lifts the pen and holds the plot "
                "until it is pressed again. Meanwhile a plotter answers ESC.O with 16 or 32.",
            ),
        ]
