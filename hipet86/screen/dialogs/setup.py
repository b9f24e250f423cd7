"""The set-up screen. What is entered here is remembered, and the commands start from it too."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Lang, Text, Words, join, pad, say, shorten, wrap
from hipet86.drawing.scene import Box, Colour
from hipet86.files.devices import VIRTUAL, PlotterSetup, Setup
from hipet86.forms.fields import put, specs
from hipet86.forms.steps import Form, Picture
from hipet86.forms.validation import validate
from hipet86.output.plotter.plotting import probe
from hipet86.output.plotter.target import target_for
from hipet86.output.raw_device import is_raw
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.plot import plot_test_sheet
from hipet86.screen.dialogs.units import NAMES, UNITS, UnitsView
from hipet86.screen.machine.display import COLUMNS, Machine, cell_box
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.form import FormView
from hipet86.screen.widgets.prompts import Reader

_SECTIONS = {
    "plotter": Text("プロッタ", "Plotter"),
    "printer": Text("プリンタ", "Printer"),
    "screen": Text("画面", "Screen"),
}
_PENS_AND_PAPER = Text("プロッタの詳細", "More for the plotter")


class _Editing:
    """One section of the settings in a form. It is both the form's flow and its work."""

    def __init__(self, desk: Desk, section: str) -> None:
        self.desk, self.work, self._section = desk, self, section
        present: Setup = getattr(desk.settings, section)
        self.case_type, self.draft = type(present), present.model_dump(exclude_none=True)

    def begin(self, title: Text, more: bool = False) -> None:
        """Open the form of the plain fields, or of those that are marked `more`."""
        fields = [(key,) for key, spec in specs(self.case_type).items() if spec.about.more == more]
        self.desk.open(FormView(self.desk, self, Form(Text("設定: ", "Set-up: ") + title, fields)))

    def change(self, path: KeyPath, value: Any, carry: bool = True) -> None:
        put(self.draft, path, value)

    def figure(self, pictures: Sequence[tuple[Box, Picture | None]]) -> Figure:
        return Figure()

    def forward(self) -> None:
        setup = validate(self.case_type, self.draft)
        if isinstance(setup, PlotterSetup) and (setup.model or setup.port == VIRTUAL):
            target_for(setup)
        setattr(self.desk.settings, self._section, setup)
        if self._section == "screen":
            self.desk.screen_flags = {}
        self.desk.close()
        self.desk.remember_settings()

    def back(self) -> None:
        try:
            self.forward()
        except InputError as error:
            if isinstance(self.desk.view, FormView):
                self.desk.close()
            raise InputError(error.words + Text("。設定は元のままです", "; not stored")) from None


class SetupView(Chooser):
    title = Text("設定", "Set-up")

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        editing = {section: _Editing(desk, section) for section in _SECTIONS}
        choices = [
            Choice(str(number), label, partial(editing[section].begin, label))
            for number, (section, label) in enumerate(_SECTIONS.items(), start=1)
        ]
        choices += [
            Choice("P", Text("プロッタとの接続を調べる", "Probe the plotter's line"), self._probe),
            Choice(
                "T",
                Text("テストシートを描く", "Plot the test sheet"),
                partial(plot_test_sheet, desk),
            ),
            Choice("0", Text("戻る", "Back"), desk.close),
            Choice("M", _PENS_AND_PAPER, partial(editing["plotter"].begin, _PENS_AND_PAPER, True)),
            Choice("U", UNITS, lambda: desk.open(UnitsView(desk))),
        ]
        super().__init__(desk, choices)
        self._ports = ", ".join(name for name, _ in desk.host.serial_ports())

    def _probe(self) -> None:
        setup = self.desk.settings.plotter
        if setup.port == VIRTUAL:
            raise InputError(
                Text("先にプロッタのポートを設定します", "Set the plotter's port first")
            )
        if is_raw(setup.port):
            raise InputError(Text("この出力先は応答できません", "Nothing can answer on that port"))
        found = probe(setup, self.desk.keep_alive)

        def lines(lang: Lang) -> list[str]:
            rows = (pad(say(name, lang), 12) + say(value, lang) for name, value in found)
            return [line for row in rows for line in wrap(row, COLUMNS - 2)]

        self.desk.message = None
        self.desk.open(Reader(self.desk, Text("プロッタの応答", "The plotter answers"), lines))

    def _summary(self, section: str) -> Words:
        setup: Setup = getattr(self.desk.settings, section)
        values = [(spec, getattr(setup, spec.name)) for spec in specs(type(setup)).values()]
        shown = (
            s.about.label if v is True else join(" ", filter(None, [s.show(v), s.about.unit]))
            for s, v in values
            if v
        )
        return join(", ", shown)

    def help(self) -> list[Words]:
        return [
            Text(
                "ここでの設定は記憶され、コマンドの既定値にもなります。新しいケーブルは、"
                "P で応答を調べてから T のテストシートで確かめます。",
                "These settings are remembered, and the commands start from them too. With a new "
                "cable, probe the line with P, then check it with the test sheet, T.",
            )
        ]

    def draw(self, machine: Machine) -> None:
        last = len(self.choices) - 1  # it stands beside the one before
        machine.frame(cell_box(2, 2, COLUMNS - 4, 2 * last + 3).inset(0, 8), Colour.CYAN)
        self.draw_choice(machine, last, 2 + 2 * last, 40, 16)
        machine.put(2 + 2 * last, 58, NAMES[self.desk.units], Colour.CYAN)
        for index in range(last):
            self.draw_choice(machine, index, 4 + 2 * index, 4, 16 if index < len(_SECTIONS) else 32)
        for index, section in enumerate(_SECTIONS):
            machine.put(
                4 + 2 * index, 22, shorten(machine.say(self._summary(section)), 54), Colour.CYAN
            )
        found = Text("シリアルポート: ", "Serial ports: ") + (
            self._ports or Text("なし", "none found")
        )
        machine.put(19, 2, shorten(machine.say(found), COLUMNS - 4), Colour.GREEN)
        virtual = Text(
            "virtual は、画面の中の仮想の装置です", "virtual is a device drawn on the screen"
        )
        machine.put(20, 2, virtual, Colour.GREEN)
