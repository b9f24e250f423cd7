"""Plotting from the screen, sheet by sheet, on the plotter that is set up."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING

from hipet86.core.errors import DeviceError, InputError
from hipet86.core.progress import Cancelled
from hipet86.core.text import Text, tail
from hipet86.drawing.scene import Colour
from hipet86.files.devices import VIRTUAL
from hipet86.output.line_faults import explaining
from hipet86.output.plotting import Connection, connected, time_left
from hipet86.output.proof_sheet import proof_sheet
from hipet86.output.sheet import Sheets, case_sheets
from hipet86.output.target import Target, target_for
from hipet86.output.writers import lettering_warnings
from hipet86.screen import chain
from hipet86.screen.chooser import Choice, Chooser
from hipet86.screen.machine import Machine
from hipet86.screen.plotter_picture import PANEL, PlotterPicture
from hipet86.screen.virtual_plot import VirtualPlotView
from hipet86_plotter.ordering import ordered
from hipet86_plotter.session import Progress
from hipet86_plotter.strokes import Stroke

if TYPE_CHECKING:
    from hipet86.screen.app import App

_CONNECTING = Text("プロッタに問合せ中  Esc:中止", "Calling the plotter  Esc: cancel")


@dataclass(frozen=True)
class StoppedPlot:
    strokes: Sequence[Stroke]
    target: Target
    drawn: int


def plot_result(app: "App") -> None:
    from hipet86.screen.results import ResultView

    solved = chain.solved_work(app)
    showing = (v.page for v in app.views if isinstance(v, ResultView) and v.solved is solved)
    _plot(app, partial(case_sheets, solved, app.lang), next(showing, 0))
    app.warn(lettering_warnings(solved, ".hpgl"))


def plot_test_sheet(app: "App") -> None:
    lang = app.lang
    _plot(app, lambda target: [ordered(proof_sheet(target, lang))])


def _plot(app: "App", draw: Callable[[Target], Sheets], first: int = 0) -> None:
    target = target_for(app.settings.plotter)
    sheets = draw(target)
    if isinstance(app.view, VirtualPlotView | SendView):
        app.close()
    if app.settings.plotter.port == VIRTUAL:
        app.open(VirtualPlotView(app, sheets, target, first))
    else:
        app.open(SendView(app, sheets, target, draw, first))


class SendView(Chooser):
    """It shows the sheet as it will be and, while that is sent, as far as it has got."""

    title = Text("作図", "Plot")

    def __init__(
        self,
        app: "App",
        sheets: Sheets,
        target: Target,
        draw: Callable[[Target], Sheets],
        first: int,
    ) -> None:
        super().__init__(app, [])
        self._draw, self._count = draw, len(sheets)
        self._sheets, self._target = sheets, target
        self._preview = cache(lambda sheet: PlotterPicture(sheets[sheet], target))
        self._turn_to(first)

    def _turn_to(self, sheet: int) -> None:
        self._sheet = sheet % self._count
        self._picture = self._preview(self._sheet)
        self._time = self._picture.seconds
        self.choices = [
            Choice("1", Text("描く", "Plot"), self._begin),
            Choice("2", Text("次の図面", "Next sheet"), lambda: self._turn_to(self._sheet + 1)),
            Choice("0", Text("戻る", "Back"), self.app.close),
        ]
        if self.app.stopped_plot:
            self.choices.insert(2, Choice("R", Text("続きから", "Resume"), self._resume))
        self.selected = 0
        self.prompt = Text(
            "{n}/{count} 枚目の用紙を入れて Enter ?", "Load sheet {n}/{count}, then Enter ?"
        ).format(n=self._sheet + 1, count=self._count)

    def _connected(self) -> AbstractContextManager[Connection]:
        return connected(self.app.settings.plotter, partial(self.app.keep_alive, _CONNECTING))

    def _begin(self) -> None:
        with self._connected() as plotter:
            if plotter.target != self._target:  # it has told of another model or paper
                self._sheets, self._target = self._draw(plotter.target), plotter.target
            self._send(plotter, self._sheets[self._sheet], 0)

    def _resume(self) -> None:
        stopped = self.app.stopped_plot
        assert stopped
        with self._connected() as plotter:
            if (plotter.target.bed, plotter.target.inks) != (
                stopped.target.bed,
                stopped.target.inks,
            ):
                problem = Text(
                    "機種、用紙、ペンのどれかが中断したときと違うため、続けられません",
                    "The model, paper or pens have changed since the plot stopped",
                )
                raise InputError(problem)
            self._send(plotter, stopped.strokes, stopped.drawn)

    def _send(self, plotter: Connection, strokes: Sequence[Stroke], first: int) -> None:
        app, session = self.app, plotter.session
        self._picture = picture = PlotterPicture(strokes, plotter.target)

        def watch(progress: Progress) -> None:
            self._time = picture.seconds - progress.seconds_left
            stop = Text("  Esc:中止", "  Esc: stop")
            app.keep_alive(f"{progress.fraction:.0%}  " + time_left(progress) + stop)

        try:
            with explaining(app.settings.plotter.port):
                plotter.plot(strokes, watch, first)
        except (Cancelled, DeviceError) as error:
            app.stopped_plot = StoppedPlot(strokes, plotter.target, session.drawn)
            self._turn_to(self._sheet)
            self._picture, self._time = picture, picture.time_after(session.drawn)
            self.selected = 2
            how = Text(
                "。用紙を動かさなければ、R で続きから描けます",
                ". Leave the paper in, and R resumes",
            )
            if isinstance(error, DeviceError):
                raise DeviceError(error.problem + how, source=error.source) from None
            app.tell(Text("中止してペンをしまいました", "Stopped, with the pen stored") + how)
            return
        app.stopped_plot, app.message = None, None
        if self._sheet + 1 < self._count:
            self._turn_to(self._sheet + 1)
        else:
            app.close()
            app.tell(Text("作図が終わりました", "The plot is finished"))
        app.warn(plotter.target.warnings)

    def draw(self, machine: Machine) -> None:
        self._picture.draw(machine, self._time)
        machine.put(13, PANEL, tail(machine.say(self.app.settings.plotter.port), 16), Colour.CYAN)
        for index in range(len(self.choices)):
            self.draw_choice(machine, index, 15 + index, PANEL - 1, 16)
