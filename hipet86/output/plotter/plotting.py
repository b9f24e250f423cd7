"""A real plotter on a line: connecting, probing, and how a plot is getting on."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from math import ceil

from hipet86.core.errors import DeviceError
from hipet86.core.text import Text, Words
from hipet86.files.devices import PlotterSetup
from hipet86.files.plotters import profile_named, profiles
from hipet86.output.plotter.target import Target, target_for
from hipet86.output.serial_line import explained, explaining, open_line
from hipet86_plotter.paper import Corners
from hipet86_plotter.protocol import Fault
from hipet86_plotter.questions import Patience, State
from hipet86_plotter.session import Identity, Progress, Session

_USUAL_BAUDS = (9600, 4800, 2400, 1200, 19200, 600, 300)
CALLING = Text("プロッタに問合せ中", "Calling the plotter")
WAITS: dict[State, Text] = {
    "paused": Text("一時停止中: VIEW を解除", "paused: release VIEW"),
    "lever": Text("用紙を入れてレバーを下げる", "load paper, lower the lever"),
    "waiting": Text("応答待ち(作図中、停止、断線)", "waiting: busy, paused or off"),
}


@dataclass(frozen=True)
class Connection:
    session: Session
    told: Identity
    target: Target


@contextmanager
def _connected(
    setup: PlotterSetup, waiting: Callable[[State], None], patience: Patience | None = None
) -> Iterator[Connection]:
    assumed = profile_named(setup.model) if setup.model else None
    known = profiles().values()
    with open_line(setup.port, setup.baud, setup.handshake, setup.framing) as line:
        session = Session(line, setup.handshake, patience)
        line.waiting = lambda: waiting(session.state)
        told = session.identify(known, assumed, setup.paper and setup.paper.lower())
        yield Connection(session, told, target_for(setup, told))


@contextmanager
def connected(
    setup: PlotterSetup,
    telling: Callable[[Text], None] = lambda _: None,
) -> Iterator[Connection]:
    """Any fault on the line becomes a DeviceError.

    Until the plotter is ready, `telling` hears again and again why. It may raise, to give up.
    """
    if setup.model:
        target_for(setup)  # bad settings are refused before the port is touched

    def calling(state: State) -> None:
        telling(CALLING + _waiting_for(state))

    with explaining(setup.port), _connected(setup, calling) as connection:
        yield connection


def probe(setup: PlotterSetup, trying: Callable[[Text], None]) -> list[tuple[Text, Words]]:
    """What the plotter tells of itself. If it tells nothing, other line settings are tried."""
    setup = setup.model_copy(update={"handshake": "poll"}) if setup.handshake == "none" else setup
    setup = setup.model_copy(update={"paper": None})  # a probe changes no paper size

    def described(tried: PlotterSetup, patience: Patience | None) -> list[tuple[Text, Words]]:
        words = Text("{baud} bit/s {framing} で問合せ中", "Asking at {baud} baud, {framing}")
        words = words.format(baud=tried.baud, framing=tried.framing)
        with _connected(
            tried, lambda state: trying(words + _waiting_for(state)), patience
        ) as found:
            return _description(tried, found)

    try:
        return described(setup, None)
    except Fault as fault:
        failure = explained(fault, setup.port)
        if fault.cause not in ("silent", "garbled") or "://" in setup.port:
            raise failure from None
    for framing in ("8N1", "7E1", "7O1"):
        for baud in _USUAL_BAUDS:
            other = {"baud": baud, "framing": framing, "handshake": "poll"}
            with suppress(Fault):
                described(setup.model_copy(update=other), Patience(reply=0.2 + 150 / baud, tries=1))
                problem = Text(
                    "今の設定では通じませんが、{baud} bit/s、{framing}、poll なら応答します",
                    "it does not answer as set, but does at {baud} baud, {framing}, with poll",
                )
                raise DeviceError(problem.format(**other), source=setup.port)
    problem = Text(
        "どの通信速度でも正しい応答がありません。電源とケーブル(クロス結線)を確認してください",
        "no proper answer at any usual baud rate. Check the power and the cable (null modem)",
    )
    raise DeviceError(problem, source=setup.port)


def _description(setup: PlotterSetup, connection: Connection) -> list[tuple[Text, Words]]:
    told, target, untold = connection.told, connection.target, Text("応答なし", "not told")
    return [
        (Text("ポート", "Port"), f"{setup.port}, {setup.baud} {setup.framing}"),
        (Text("名前", "Identity"), told.name or untold),
        (Text("バッファ", "Buffer"), f"{told.buffer} " + Text("バイト", "bytes")),
        (Text("作図範囲", "Limits"), _reach(told.limits) if told.limits else untold),
        (Text("機種と用紙", "Driven as"), target.name),
        *((Text("注意", "Warning"), warning) for warning in target.warnings),
    ]


def _reach(limits: Corners) -> Words:
    left, bottom, right, top = limits
    size = f"{right - left} x {top - bottom}"
    if left == bottom == 0:
        return size
    return size + Text("、左下は {x},{y}", ", from {x},{y}").format(x=left, y=bottom)


def _waiting_for(state: State) -> Words:
    return "  " + WAITS[state] if state in WAITS else ""


def time_left(progress: Progress) -> Text:
    minutes = Text("残り約 {n} 分(推定)", "about {n} min left (estimate)")
    return minutes.format(n=ceil(progress.seconds_left / 60)) + _waiting_for(progress.state)
