"""What the plot command and the screen share: the line, pens changed by hand, and the dry run."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from math import isnan
from typing import NamedTuple, TypeAlias

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.files.devices import PlotterSetup
from hipet86.output.plotter.plotting import connected, time_left
from hipet86.output.plotter.raw_session import RawSession
from hipet86.output.plotter.target import INK_FOR, Target, check_speed, target_for
from hipet86.output.raw_device import is_raw
from hipet86_plotter import hpgl
from hipet86_plotter.session import Progress, Session
from hipet86_plotter.strokes import Stroke, bounds

Watch: TypeAlias = Callable[[Progress], None]

UNANSWERED = Text(
    "この出力先は応答できません。機種と用紙は設定のとおりとします。"
    "用紙やペンは、ペンが止まってから替えてください",
    "nothing can answer here, so the model and paper are taken as set. "
    "Wait for the pen to stop before you change paper or pens",
)


class Load(NamedTuple):
    """A run of strokes that needs no change of pens by hand."""

    start: int
    stop: int
    holders: dict[int, int]  # of each pen in it


@dataclass(frozen=True)
class Plotter:
    session: Session | RawSession
    target: Target

    def plot(self, strokes: Sequence[Stroke], load: Load, watch: Watch, first: int) -> None:
        """Those of the load, from stroke `first` of the sheet on."""
        held = [
            Stroke(one.points, load.holders.get(one.pen, one.pen), one.speed)
            for one in strokes[: load.stop]
        ]
        self.session.plot(held, self.target.bed, self.target.motion, watch, max(first, load.start))

    def trace_bounds(self, strokes: Sequence[Stroke], watch: Watch) -> Text:
        """The dry run. Gives the bounds in words."""
        if not strokes:
            raise InputError(Text("この図面には線がありません", "that sheet has no strokes"))
        (left, bottom), (right, top) = bounds(strokes)
        corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
        tour = hpgl.pen_up_tour(np.array(corners), self.target.bed)
        if isinstance(self.session, RawSession):  # a serial one was set up when it was called
            tour = hpgl.opening(None) + tour
        self.session.send_as_is(tour, watch)
        return Text(
            "ペンを上げて範囲をなぞりました: x {x}、y {y} mm",
            "Traced the bounds with the pen up: x {x} and y {y} mm",
        ).format(x=f"{left:.1f}..{right:.1f}", y=f"{bottom:.1f}..{top:.1f}")


@contextmanager
def opened(setup: PlotterSetup, telling: Callable[[Text], None]) -> Iterator[Plotter]:
    """The plotter on a serial line, a device or a queue.

    Until it is ready, `telling` hears again and again why. It may raise, to give up.
    """
    if is_raw(setup.port):
        target = target_for(setup)
        target = replace(target, warnings=(*target.warnings, UNANSWERED))
        yield Plotter(RawSession(setup.port), _checked(setup, target))
        return
    with connected(setup, telling=telling) as connection:
        yield Plotter(connection.session, _checked(setup, connection.target))


def _checked(setup: PlotterSetup, target: Target) -> Target:
    if setup.feed and not target.profile.feeds:
        problem = Text("{title} は自動給紙できません", "the {title} cannot feed sheets")
        raise InputError(problem.format(title=target.profile.title), ("feed",))
    return target


def with_every_ink(target: Target) -> Target:
    """As if it had more holders, for the colours that it lacks."""
    lacking = [ink for ink in dict.fromkeys(INK_FOR.values()) if ink not in target.inks]
    return replace(target, inks=(*target.inks, *lacking))


def loads(strokes: Sequence[Stroke], holders: int) -> list[Load]:
    """The fewest that keep the strokes' order. A pen stays in its holder while it is needed."""
    runs: list[tuple[int, list[int]]] = []  # the first stroke, and the pens
    for index, stroke in enumerate(strokes):
        if not runs or (stroke.pen not in runs[-1][1] and len(runs[-1][1]) == holders):
            runs.append((index, []))
        if stroke.pen not in runs[-1][1]:
            runs[-1][1].append(stroke.pen)
    held, found = {pen: pen for pen in range(1, holders + 1)}, []
    stops = [start for start, _ in runs[1:]] + [len(strokes)]
    for (start, pens), stop in zip(runs, stops, strict=False):
        held = {pen: held[pen] for pen in pens if pen in held}
        free = [holder for holder in range(1, holders + 1) if holder not in held.values()]
        held |= zip([pen for pen in pens if pen not in held], free, strict=False)
        found.append(Load(start, stop, held))
    return found


def at_speeds(strokes: Sequence[Stroke], setup: PlotterSetup, target: Target) -> list[Stroke]:
    """A speed that is set for a pen is the most that a file's own speed can be."""
    if not setup.pen_speeds and not any(one.speed for one in strokes):
        return list(strokes)
    by_pen, fastest = dict(enumerate(setup.pen_speeds or (), start=1)), target.profile.speed
    check_speed(max(by_pen.values(), default=0), target.profile, "pen_speeds")

    def speed(stroke: Stroke) -> float | None:
        most = by_pen.get(stroke.pen, setup.speed)
        return min(stroke.speed, most or fastest) if stroke.speed else most

    return [Stroke(one.points, one.pen, speed(one)) for one in strokes]


def progress_words(progress: Progress) -> Text:
    share = Text("", "") + f"{progress.fraction:4.0%}"
    return share if isnan(progress.seconds_left) else share + "  " + time_left(progress)
