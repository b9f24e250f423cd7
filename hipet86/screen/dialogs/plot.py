"""Plotting from the screen, sheet by sheet, on the plotter that is set up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial

from hipet86.core.errors import DeviceError, InputError
from hipet86.core.progress import Cancelled
from hipet86.core.text import Text, tail
from hipet86.drawing.scene import Colour
from hipet86.files.devices import VIRTUAL
from hipet86.output.plotter.plot_job import (
    Load,
    Plotter,
    Watch,
    at_speeds,
    loads,
    opened,
    progress_words,
    with_every_ink,
)
from hipet86.output.plotter.proof_sheet import INK_NAMES, proof_sheet
from hipet86.output.plotter.sheet import LazySheets, Sheets, case_sheets
from hipet86.output.plotter.target import Target, target_for
from hipet86.output.serial_line import explaining
from hipet86.output.writers import lettering_warnings
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs.desk import Desk, StoppedPlot
from hipet86.screen.dialogs.plotter_picture import PANEL, PlotterPicture
from hipet86.screen.dialogs.virtual_plot import VirtualPlotView
from hipet86.screen.machine.display import Machine, cell_box
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86_plotter.ordering import ordered
from hipet86_plotter.session import Progress

_STOP = Text("  Esc:中止", "  Esc: stop")


def plot_pages(desk: Desk, solved: Solved, first: int) -> None:
    _plot(desk, partial(case_sheets, solved, desk.lang), first, coloured=True)
    desk.warn(lettering_warnings(solved, ".hpgl"))


def plot_test_sheet(desk: Desk) -> None:
    lang = desk.lang
    _plot(desk, lambda target: [ordered(proof_sheet(target, lang))], 0, coloured=False)


def _plot(desk: Desk, draw: Callable[[Target], Sheets], first: int, coloured: bool) -> None:
    """A `coloured` drawing may want pens that the plotter does not hold."""
    setup = desk.settings.plotter
    target = target_for(setup)

    def paced(target: Target) -> Sheets:
        sheets = draw(target)
        return LazySheets(len(sheets), lambda index: at_speeds(sheets[index], setup, target))

    view: VirtualPlotView | SendView
    if setup.port == VIRTUAL:
        view = VirtualPlotView(desk, paced(target), target, first)
    else:
        view = SendView(desk, target, paced, first, coloured)
    while isinstance(desk.view, VirtualPlotView | SendView | PenChangeView):
        desk.close()
    desk.open(view)


class SendView(Chooser):
    """It shows the sheet as it will be and, while that is sent, as far as it has got."""

    title = Text("作図", "Plot")

    def __init__(
        self,
        desk: Desk,
        target: Target,
        draw: Callable[[Target], Sheets],
        first: int,
        coloured: bool,
    ) -> None:
        super().__init__(desk, [])
        self.desk = desk
        self._draw, self._coloured, self._sheet = draw, coloured, first
        self._by_hand = coloured and desk.settings.plotter.change_pens
        self._lay_out(target)

    def _lay_out(self, target: Target) -> None:
        shown = with_every_ink(target) if self._by_hand else target
        sheets = self._draw(shown)
        self._sheets, self._target, self._inks = sheets, target, shown.inks
        self._preview = cache(lambda sheet: PlotterPicture(sheets[sheet], shown))
        self._turn_to(self._sheet)

    def _turn_to(self, sheet: int) -> None:
        self._sheet = sheet % len(self._sheets)
        self._picture = self._preview(self._sheet)
        self._time = self._picture.seconds
        self.choices = [
            Choice("1", Text("描く", "Plot"), self._begin),
            Choice("2", Text("次の図面", "Next sheet"), lambda: self._turn_to(self._sheet + 1)),
            Choice("0", Text("戻る", "Back"), self.desk.close),
            Choice("D", Text("試運転", "Dry run"), self._dry_run),
        ]
        if self.desk.stopped_plot:
            self.choices.insert(2, Choice("R", Text("続きから", "Resume"), self._resume))
        if self._coloured and with_every_ink(self._target) != self._target:
            dashes, pens = Text("破線にする", "Use dashes"), Text("ペンを替える", "Change pens")
            self.choices.append(Choice("P", dashes if self._by_hand else pens, self._toggle_pens))
        self.selected = 0
        self.prompt = Text(
            "{n}/{count} 枚目の用紙を入れて Enter ?", "Load sheet {n}/{count}, then Enter ?"
        ).format(n=self._sheet + 1, count=len(self._sheets))

    def _toggle_pens(self) -> None:
        self._by_hand = not self._by_hand
        self._lay_out(self._target)

    @contextmanager
    def _opened(self) -> Iterator[Plotter]:
        desk = self.desk
        with opened(desk.settings.plotter, lambda why: desk.keep_alive(why + _STOP)) as plotter:
            if replace(plotter.target, warnings=()) != replace(self._target, warnings=()):
                self._lay_out(plotter.target)  # it has told of another model or paper
            yield plotter

    @contextmanager
    def _watching(self, also: Watch = lambda _: None) -> Iterator[Watch]:
        def watch(progress: Progress) -> None:
            also(progress)
            report(progress_words(progress) + _STOP)

        with explaining(self.desk.settings.plotter.port), self.desk.reporting() as report:
            yield watch

    def _dry_run(self) -> None:
        with self._opened() as plotter, self._watching() as watch:
            self.desk.tell(plotter.trace_bounds(self._sheets[self._sheet], watch))
        self.selected = 0

    def _fresh_sheet(self) -> StoppedPlot:
        return StoppedPlot(self._sheets[self._sheet], self._target, self._inks, 0)

    def _begin(self) -> None:
        with self._opened() as plotter:
            self._plot_sheets(plotter, self._fresh_sheet(), pens_are_in=False)

    def _resume(self, plot: StoppedPlot | None = None, pens_are_in: bool = False) -> None:
        plot = plot or self.desk.stopped_plot
        assert plot
        with self._opened() as plotter:
            if (plotter.target.bed, plotter.target.inks) != (plot.target.bed, plot.target.inks):
                problem = Text(
                    "機種、用紙、ペンのどれかが中断したときと違うため、続けられません",
                    "The model, paper or pens have changed since the plot stopped",
                )
                raise InputError(problem)
            self._plot_sheets(plotter, plot, pens_are_in)

    def _plot_sheets(self, plotter: Plotter, plot: StoppedPlot, pens_are_in: bool) -> None:
        """Plot until the paper or a pen must be changed, or the job is stopped or finished."""
        desk = self.desk
        while self._finish_sheet(plotter, plot, pens_are_in):
            desk.stopped_plot, desk.message = None, None
            if self._sheet + 1 == len(self._sheets):
                desk.close()
                desk.tell(Text("作図が終わりました", "The plot is finished"))
            else:
                self._turn_to(self._sheet + 1)
                if desk.settings.plotter.feed:
                    with self._watching() as watch:
                        plotter.session.feed(watch)
                    plot, pens_are_in = self._fresh_sheet(), False
                    continue
            desk.warn(plotter.target.warnings)
            return

    def _finish_sheet(self, plotter: Plotter, plot: StoppedPlot, pens_are_in: bool) -> bool:
        holders = len(plot.target.inks)
        for load in loads(plot.strokes, holders):
            if load.stop <= plot.drawn:
                continue
            if len(plot.inks) > holders and not pens_are_in:
                if plot.drawn:
                    self._keep(plot)
                inks = {holder: plot.inks[pen - 1] for pen, holder in load.holders.items()}
                self.desk.message = None
                self.desk.open(PenChangeView(self.desk, inks, partial(self._resume, plot, True)))
                return False
            if not self._send(plotter, plot, load):
                return False
            plot, pens_are_in = replace(plot, drawn=load.stop), False
        return True

    def _keep(self, plot: StoppedPlot) -> None:
        """Keep a stopped plot for R to resume, and show how far it got."""
        self.desk.stopped_plot = plot
        self._turn_to(self._sheet)
        self._picture = PlotterPicture(plot.strokes, replace(plot.target, inks=plot.inks))
        self._time, self.selected = self._picture.time_after(plot.drawn), 2

    def _send(self, plotter: Plotter, plot: StoppedPlot, load: Load) -> bool:
        self._picture = PlotterPicture(plot.strokes, replace(plot.target, inks=plot.inks))
        end = self._picture.time_after(load.stop)

        def follow(progress: Progress) -> None:
            self._time = end - progress.seconds_left

        try:
            with self._watching(follow) as watch:
                plotter.plot(plot.strokes, load, watch, plot.drawn)
        except (Cancelled, DeviceError) as error:
            self._keep(replace(plot, drawn=plotter.session.drawn))
            how = Text(
                "。用紙を動かさなければ、R で続きから描けます",
                ". Leave the paper in, and R resumes",
            )
            if isinstance(error, DeviceError):
                raise DeviceError(error.problem + how, source=error.source) from None
            self.desk.tell(Text("中止してペンをしまいました", "Stopped, with the pen stored") + how)
            return False
        return True

    def draw(self, machine: Machine) -> None:
        self._picture.draw(machine, self._time)
        machine.put(13, PANEL, tail(machine.say(self.desk.settings.plotter.port), 16), Colour.CYAN)
        for index in range(len(self.choices)):
            self.draw_choice(machine, index, 15 + index, PANEL - 1, 16)


class PenChangeView(Chooser):
    title = Text("ペンの交換", "Change of pens")
    prompt = Text("ペンを入れて Enter ?", "Put these pens in, then Enter ?")

    def __init__(self, desk: Desk, inks: dict[int, str], go_on: Callable[[], None]) -> None:
        """`inks` is by holder."""

        def ready() -> None:
            desk.close()
            go_on()

        choices = [
            Choice("1", Text("描く", "Plot"), ready),
            Choice("0", Text("戻る", "Back"), desk.close),
        ]
        super().__init__(desk, choices)
        self._inks = inks

    def draw(self, machine: Machine) -> None:
        machine.frame(cell_box(2, 18, 44, len(self._inks) + 9).inset(0, 8), Colour.CYAN)
        machine.put(4, 22, Text("用紙は動かさないでください", "Leave the paper where it is"))
        for row, (holder, ink) in enumerate(sorted(self._inks.items()), start=6):
            machine.put(row, 22, Text("ホルダ ", "Holder ") + str(holder), Colour.CYAN)
            machine.put(row, 34, Text(INK_NAMES[ink], ink))
        for index in range(len(self.choices)):
            self.draw_choice(machine, index, 7 + len(self._inks) + index, 20, 16)
