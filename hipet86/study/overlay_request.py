"""Which file's points go over which graph, as the command line and Python ask for it."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from hipet86.core.errors import InputError
from hipet86.core.text import Text, join
from hipet86.drawing.page import Page, Series
from hipet86.forms.case import entry
from hipet86.forms.validation import problems
from hipet86.handbook.data_files import PointsFile
from hipet86.measured.table import Reading
from hipet86.study.overlay import graphs_of, measured_series


class Laid(NamedTuple):
    index_of_graph: int
    points: Series
    reading: Reading


class Request(PointsFile):
    graph: Annotated[int, Field(strict=True, ge=1)] | None = entry(
        Text("グラフの番号", "Graph"), default=None
    )

    def over(self, pages: Sequence[Page]) -> Laid:
        """Read the file for its graph among these pages."""
        graphs = graphs_of(pages)
        if not graphs:
            problem = Text("点を重ねるグラフがありません", "there is no graph to lay points over")
            raise InputError(problem, source=self.file)
        if (self.graph or 0) > len(graphs) or (self.graph is None and len(graphs) > 1):
            names = join("", [f"\n  {n}  " + one.name for n, one in enumerate(graphs, start=1)])
            problem = Text("番号で選んでください:", "choose one by its number:")
            raise InputError(problem + names, ("graph",), self.file)
        index = (self.graph or 1) - 1
        reading = self.read((), graphs[index].roles)
        return Laid(index, measured_series(graphs[index].graph, reading, self.file), reading)


def request_of(settings: Mapping[str, Any]) -> Request:
    if faults := problems(Request, settings):
        raise faults[0]
    return Request(**settings)
