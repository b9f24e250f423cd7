"""Laying measured points over a result: choose the graph, then the file and its two columns."""

from collections.abc import Callable
from functools import partial

from hipet86.core.text import Text, Words
from hipet86.forms.case import Draft
from hipet86.measured.table import Reading
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs.data_file import ColumnPicker
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import PROMPT_ROW, Machine
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.study.overlay import graphs_of, measured_series, solved_with, without_points

OVERLAY = Text("測定点", "Data")
_HELP = Text(
    "測定ファイルの 2 列を、点にしてグラフに重ねます。見出しに単位があれば換算し、なければ"
    "表示中の単位とします。点は印刷、作図、出力にも出ます。計算し直すと消えます。",
    "Two columns of a measured file are laid over a graph as points. A unit in a heading is "
    "converted; otherwise numbers are in the units shown. The points are printed, plotted and "
    "exported too, until the case is calculated again.",
)


class OverlayView(Chooser):
    title = Text("測定点を重ねる", "Lay measured points over a graph")
    prompt = Text("グラフの番号 ?", "Number of the graph ?")

    def __init__(
        self, desk: Desk, solved: Solved, page: int, show: Callable[[Solved, int], None]
    ) -> None:
        """`show` puts up a result, at a page."""
        self.desk, self._solved, self._show = desk, solved, show
        self._graphs = graphs_of(solved.result.pages)
        choices = [
            Choice(
                str(index + 1),
                placed.name + Text(" ({n} 頁)", " (page {n})").format(n=placed.page + 1),
                partial(self._ask_for_file, index),
            )
            for index, placed in enumerate(self._graphs)
        ]
        if (bare := without_points(solved)) is not solved:
            clear = Text("重ねた点を消す", "Take the points away")
            choices.append(Choice("0", clear, partial(show, bare, page)))
        showing = next((n for n, one in enumerate(self._graphs) if one.page == page), 0)
        super().__init__(desk, choices, showing, back=partial(show, solved, page))

    def _ask_for_file(self, index: int) -> None:
        placed, table = self._graphs[index], Draft()

        def lay(reading: Reading) -> None:
            points = measured_series(placed.graph, reading, table["file"])
            self._show(solved_with(self._solved, index, points), placed.page)

        back = partial(self.desk.show, self)
        ColumnPicker(self.desk, placed.name, table, placed.roles, lay, back).start()

    def help(self) -> list[Words]:
        return [_HELP]

    def draw(self, machine: Machine) -> None:
        self.draw_list(machine, 2, PROMPT_ROW - 3)
