"""How the plotter, printer and monitor are set up, on the screen, by flags and in the settings."""

from typing import Any, Literal

from pydantic import ConfigDict, SerializerFunctionWrapHandler, StrictInt, model_serializer

from hipet86.core.errors import InputError, suggestion
from hipet86.core.numbers import half_width
from hipet86.core.text import Text, Words
from hipet86.forms.case import Model, choice, entry, flag, number
from hipet86_plotter.strokes import INKS

VIRTUAL = "virtual"
FRAMINGS = ("8N1", "7E1", "7O1", "8N2", "7E2", "7O2")
HANDSHAKES: dict[str, Words] = {
    "poll": Text("問合せ", "polling"),
    "xonxoff": "XON/XOFF",
    "hardwire": Text("ハード", "hardwire"),
    "enqack": "ENQ/ACK",
    "none": Text("なし", "none"),
}
_PAPERS = {
    "a4": "A4",
    "a3": "A3",
    "letter": "letter",
    "tabloid": "tabloid",
    "a2": "A2",
    "a1": "A1",
    "a0": "A0",
}
_HANDSHAKE = Text("ハンドシェイク", "Handshake")


def _baud() -> Any:
    label = Text("通信速度", "Baud rate")
    note = Text("本体のスイッチに合わせます", "as the device's switches say")
    return number(label, "bit/s", default=9600, least=50, most=4_000_000, note=note)


class Setup(Model):
    # Keys from a later release are kept, so that going back to this one loses nothing.
    model_config = ConfigDict(extra="allow")


class PlotterSetup(Setup):
    port: str = entry(
        Text("ポート", "Port"),
        default=VIRTUAL,
        note=Text(
            "virtual、COM3、/dev/ttyUSB0、URL、LPT1、queue:名前",
            "virtual, COM3, /dev/ttyUSB0, a URL, LPT1 or queue:NAME",
        ),
        least=1,
    )
    model: str | None = entry(
        Text("機種", "Model"),
        default=None,
        note=Text(
            "7470a 7475a 7440a 7550a dxy。空欄なら問い合わせます",
            "7470a 7475a 7440a 7550a dxy; if empty, it is asked",
        ),
    )
    paper: str | None = choice(  # or any other paper that the model has
        Text("用紙", "Paper"),
        _PAPERS,
        default=None,
        note=Text("空欄なら問合せ", "empty: asked"),
    )
    handshake: Literal["poll", "xonxoff", "hardwire", "enqack", "none"] = choice(
        _HANDSHAKE, HANDSHAKES, default="poll"
    )
    baud: int = _baud()
    framing: Literal["8N1", "7E1", "7O1", "8N2", "7E2", "7O2"] = choice(
        Text("ビット構成", "Bits and parity"), {name: name for name in FRAMINGS}, default="8N1"
    )
    pens: str | None = entry(
        Text("ペン", "Pens"),
        default=None,
        note=Text(
            "本数か、1 番からの色 (black,red,blue)。空欄なら全部",
            "how many, or colours from pen 1 (black,red); empty for all",
        ),
    )
    speed: int | None = number(
        Text("ペン速度", "Pen speed"),
        "cm/s",
        default=None,
        least=1,
        most=200,
        note=Text("空欄なら最高速。フィルムには 10", "empty for full speed; 10 suits film"),
    )
    pen_speeds: tuple[StrictInt, ...] | None = entry(
        Text("ペンごとの速度", "Speed of each pen"),
        "cm/s",
        default=None,
        note=Text(
            "1 番から順に (30,10)。残りはペン速度のとおり",
            "from pen 1 (30,10); the rest keep the pen speed",
        ),
        more=True,
    )
    change_pens: bool = flag(
        Text("ペンを手で替える", "Change pens by hand"),
        note=Text(
            "色が足りないとき、破線にせず止まります", "pause for a colour, in place of dashes"
        ),
        more=True,
    )
    feed: bool = flag(
        Text("自動給紙", "Feed the sheets"),
        note=Text("7550A の給紙トレイから", "from a 7550A's paper tray"),
        more=True,
    )

    @model_serializer(mode="wrap")
    def _without_unused_additions(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """So that the settings of one who never uses them stay as they were."""
        return {k: v for k, v in dump(self).items() if v or k not in ("change_pens", "feed")}

    @property
    def inks(self) -> tuple[str, ...] | None:
        """The colour of each pen, if any were named or counted."""
        if self.pens is None:
            return None
        names = half_width(self.pens).lower().replace(",", " ").split()
        if len(names) == 1 and names[0] in map(str, range(1, len(INKS) + 1)):
            return tuple(INKS)[: int(names[0])]
        for name in names or [""]:
            if name not in INKS:
                problem = Text(
                    "1〜8 の本数か、色の名前です。", "give a count from 1 to 8, or colours; "
                )
                raise InputError(problem + suggestion(name, INKS), ("pens",))
        return tuple(names)

    def check(self) -> None:
        _ = self.inks
        if self.paper is not None and not any(map(str.isalpha, self.paper)):
            problem = Text("用紙の名前を指定してください。", "give a paper's name; ")
            raise InputError(problem + suggestion(self.paper, _PAPERS), ("paper",))
        if not all(1 <= speed <= 200 for speed in self.pen_speeds or ()):
            raise InputError(Text("どれも 1〜200 です", "each must be 1 to 200"), ("pen_speeds",))


class PrinterSetup(Setup):
    device: str = entry(
        Text("出力先", "Device"),
        default=VIRTUAL,
        note=Text(
            "virtual、ファイル、LPT1、/dev/usb/lp0、ポート、queue:名前",
            "virtual, a file, LPT1, /dev/usb/lp0, a port or queue:NAME",
        ),
        least=1,
    )
    pins: int = number(
        Text("印字ヘッド", "Head"),
        Text("ピン", "pins"),
        default=24,
        note=Text("24 か 9", "24 or 9"),
    )
    kanji: bool = flag(
        Text("内蔵漢字で印字", "Use the kanji ROM"),
        note=Text("24 ピンのみ。実機では未確認です", "24-pin only; untested on hardware"),
    )
    handshake: Literal["xonxoff", "hardwire", "none"] = choice(
        _HANDSHAKE,
        {name: HANDSHAKES[name] for name in ("xonxoff", "hardwire", "none")},
        default="xonxoff",
        note=Text("シリアル接続のとき", "on a serial port"),
    )
    baud: int = _baud()

    def check(self) -> None:
        if self.pins not in (9, 24):
            raise InputError(Text("24 か 9 です", "must be 24 or 9"), ("pins",))
        if self.kanji and self.pins != 24:
            problem = Text("内蔵漢字には 24 ピンが必要です", "the kanji ROM needs 24 pins")
            raise InputError(problem, ("kanji",))


class ScreenSetup(Setup):
    monitor: Literal["colour", "green", "amber"] = choice(
        Text("ディスプレイ", "Monitor"),
        {
            "colour": Text("カラー", "colour"),
            "green": Text("グリーン", "green"),
            "amber": Text("アンバー", "amber"),
        },
        default="colour",
    )
    scan_lines: bool = flag(
        Text("走査線", "Scan lines"), note=Text("倍率 2 以上のとき", "at a scale of 2 or more")
    )
    period_speed: bool = flag(
        Text("当時の速さ", "Period speed"),
        note=Text("グラフを 1 本ずつ描きます", "graphs are drawn stroke by stroke"),
    )
