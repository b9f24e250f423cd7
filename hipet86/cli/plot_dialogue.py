"""At the terminal while a plotter draws: progress, paper, pens, and how to resume."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from hipet86.cli.console import note, noting_changes, telling_waits, warn
from hipet86.core.text import Lang, Text, Words, cells, join, say
from hipet86.output.plotter.plot_job import Load, Plotter, Watch, loads, progress_words
from hipet86.output.plotter.plotting import CALLING
from hipet86.output.plotter.proof_sheet import INK_NAMES
from hipet86.output.plotter.raw_session import RawSession
from hipet86.output.plotter.sheet import Sheets
from hipet86_plotter.session import Progress
from hipet86_plotter.strokes import Stroke

_PROMPT_ANSWER = 2.0  # seconds


class Drawing(NamedTuple):
    sheets: Sheets
    inks: tuple[str, ...]  # from pen 1; a foreign file names none

    def pen_name(self, pen: int) -> Text:
        if not self.inks:
            return Text("ファイルの {n} 番ペン", "the file's pen {n}").format(n=pen)
        return Text(INK_NAMES[self.inks[pen - 1]], self.inks[pen - 1])


def telling_calls(lang: Lang) -> Callable[[Text], None]:
    """Says each reason for a wait once, but nothing of a call that is answered in good time."""
    began, noting = time.monotonic(), noting_changes(lang)

    def tell(why: Text) -> None:
        if why != CALLING or time.monotonic() - began > _PROMPT_ANSWER:
            noting(why)

    return tell


class Dialogue:
    def __init__(self, plotter: Plotter, lang: Lang) -> None:
        self._plotter, self._lang = plotter, lang
        self._holders = len(plotter.target.inks)
        self._pen_in = {holder: holder for holder in range(1, self._holders + 1)}
        raw = isinstance(plotter.session, RawSession)
        self._done = Text(": 送りました", ": sent") if raw else Text(": 完了", ": done")
        note(Text("プロッタ: ", "Plotter: ") + plotter.target.name, lang)
        warn(plotter.target.warnings, lang)

    def plot(
        self, drawing: Drawing, numbers: Sequence[int], first: int, feed: bool, resumed: bool
    ) -> None:
        session = self._plotter.session
        if resumed and self._changes_pens(drawing):
            self._pen_in = {}  # the stopped plot may have left any
        for number in numbers:
            which = Text("{n}/{count} 枚目", "Sheet {n}/{count}")
            which = which.format(n=number, count=len(drawing.sheets))
            session.drawn = first
            with self._resumable(number):
                strokes = drawing.sheets[number - 1]
                if number != numbers[0] and feed:
                    with self._watching(which + Text(" 給紙", " feeding")) as watch:
                        session.feed(watch)
                elif number != numbers[0]:
                    self._ask(which + Text(": 用紙を入れて", ": load it and"))
                for load in loads(strokes, self._holders):
                    if load.stop > first:
                        self._ask_for_pens(which, load, drawing)
                        with self._watching(which) as watch:
                            self._plotter.plot(strokes, load, watch, first)
            note(which + self._done, self._lang)
            first = 0
        if moved := [holder for holder, pen in sorted(self._pen_in.items()) if pen != holder]:
            back = Text("元のペンに戻してください: ", "Put the usual pens back: ")
            note(back + _in_holders({n: n for n in moved}, drawing), self._lang)

    def dry_run(self, strokes: Sequence[Stroke]) -> None:
        with self._watching(Text("試運転", "Dry run")) as watch:
            traced = self._plotter.trace_bounds(strokes, watch)
        note(traced, self._lang)

    def send_as_is(self, data: bytes) -> None:
        which = Text("そのまま送信", "As it is")
        with self._watching(which) as watch:
            sent = self._plotter.session.send_as_is(data, watch)
        if sent.withheld:
            words = Text("送らなかった通信設定と問合せ: ", "Line settings and questions not sent: ")
            note(words + " ".join(sent.withheld), self._lang)
        if sent.hpgl_error:
            warning = Text(
                "プロッタが命令エラー {n} を報告しました。図が欠けたなら --as-is を外してください",
                "the plotter reports HP-GL error {n}; if something is missing, leave out --as-is",
            )
            warn([warning.format(n=sent.hpgl_error)], self._lang)
        note(which + self._done, self._lang)

    def _changes_pens(self, drawing: Drawing) -> bool:
        if drawing.inks:
            return len(drawing.inks) > self._holders
        return any(pen > self._holders for sheet in drawing.sheets for _, pen in sheet)

    def _ask_for_pens(self, which: Text, load: Load, drawing: Drawing) -> None:
        wanted = {h: pen for pen, h in load.holders.items() if self._pen_in.get(h) != pen}
        if wanted:
            pens = _in_holders(wanted, drawing)
            self._ask(which + Text(": ", ": put ") + pens + Text("を入れて", ", and"))
            self._pen_in |= wanted

    def _ask(self, what: Text) -> None:
        note(what + Text(" Enter (Q で終了)", " press Enter (Q stops)"), self._lang)
        answer = sys.stdin.readline() if sys.stdin else ""
        if not answer or answer.strip().lower() in ("q", "ｑ"):  # never draw over the last sheet
            raise KeyboardInterrupt

    @contextmanager
    def _resumable(self, number: int) -> Iterator[None]:
        try:
            yield
        except BaseException:
            advice = Text(
                "続きを描くには、{paper}同じコマンドに --resume {n}:{drawn} を付けてください",
                "To go on, {paper}repeat the command with --resume {n}:{drawn}",
            )
            drawn = self._plotter.session.drawn
            paper = Text("用紙を動かさずに、", "leave the paper where it is and ") if drawn else ""
            note(advice.format(paper=paper, n=number, drawn=drawn), self._lang)
            raise

    @contextmanager
    def _watching(self, which: Text) -> Iterator[Watch]:
        """One line, rewritten on a terminal; elsewhere a new one each minute or change of state."""
        terminal, shown_at, state = sys.stderr.isatty(), 0.0, ""

        def watch(progress: Progress) -> None:
            nonlocal shown_at, state
            if progress.state != state or time.monotonic() - shown_at > (0.25 if terminal else 60):
                shown_at, state = time.monotonic(), progress.state
                line = say(which + " " + progress_words(progress), self._lang)
                padded = "\r" + line + " " * (79 - cells(line))
                print(padded if terminal else line + "\n", end="", file=sys.stderr, flush=True)

        try:
            with telling_waits(self._lang):
                yield watch
        finally:
            print(end="\n" * terminal, file=sys.stderr)


def _in_holders(pens: dict[int, int], drawing: Drawing) -> Words:
    one = Text("ホルダ {n} に{pen}", "{pen} in holder {n}")
    named = [one.format(n=n, pen=drawing.pen_name(pen)) for n, pen in sorted(pens.items())]
    return join(", ", named)
