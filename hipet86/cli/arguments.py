"""The commands and their flags. Command NAME is carried out by `execute` in NAME_command.py."""

import argparse
from pathlib import Path
from typing import Any

from hipet86.cli.count_arguments import CASE_FLAGS, FILE_FLAGS
from hipet86.cli.plotter_states import STATE_WORDS
from hipet86.core.text import LANGUAGES, Lang, Text, say

_CASE = "ケースファイルのパスか例題の名前", "a case file, or the name of a bundled example"
_OUTPUT = "拡張子の形式でも保存", "also write the format that the extension names"


class _Command:
    """A parser whose help is given in Japanese, then English."""

    def __init__(self, parser: argparse.ArgumentParser, lang: Lang) -> None:
        self.parser, self._lang = parser, lang
        # Suppressed defaults let a flag stand either before or after the command's name.
        self.add("--lang", "言語", "the language", choices=LANGUAGES, default=argparse.SUPPRESS)

    def add(self, names: str, ja: str, en: str, **options: Any) -> None:
        """`names` may end in a word for the value, as in "-o --output FILE"."""
        *flags, last = names.split()
        if last.isupper():
            options["metavar"] = last
        flags += [] if last.isupper() else [last]
        self.parser.add_argument(*flags, help=say(Text(ja, en), self._lang), **options)

    def switch(self, name: str, ja: str, en: str, **options: Any) -> None:
        self.add(name, ja, en, action="store_true", **options)

    def outputs(self, ja: str, en: str) -> None:
        self.add("-o --output FILE", ja, en, action="append", default=[], type=Path)


def _units(command: _Command) -> None:
    systems = {"choices": ("si", "kgf", "us"), "default": argparse.SUPPRESS}
    command.add("--units", "表示する単位系", "the units that are shown", **systems)


def _window(command: _Command) -> None:
    _units(command)
    unset = {"default": argparse.SUPPRESS}
    scales = {"type": int, "choices": range(1, 9), **unset}
    command.add("--scale N", "画面の倍率 (1-8)", "enlarge the screen N times (1 to 8)", **scales)
    command.switch("--fullscreen", "全画面", "fill the display", **unset)
    tubes = {"choices": ("colour", "green", "amber"), **unset}
    command.add("--monitor", "ディスプレイの色", "the colour of the tube", **tubes)
    either = {"action": argparse.BooleanOptionalAction, **unset}
    command.add("--scan-lines", "走査線", "show scan lines", **either)
    command.add("--period-speed", "当時の速さで描く", "draw graphs stroke by stroke", **either)


def _open(command: _Command) -> None:
    _window(command)
    command.add("case CASE", *_CASE, nargs="?")
    command.add("--keys FILE", "キー入力を再生", "play these keystrokes", type=Path)
    command.add("--record FILE", "キー入力を記録", "record the keystrokes", type=Path)
    command.add(
        "--screenshot PNG",
        "画面を保存して終了(ディスプレイ不要)",
        "save the screen and stop; needs no display",
        type=Path,
    )


def _run(command: _Command) -> None:
    command.add("cases CASE", *_CASE, nargs="+")
    _results(command)
    _working(command)
    _overlay(command, "graph=2 columns=1,3")


def _overlay(command: _Command, settings: str) -> None:
    command.add(
        "--overlay",
        f"測定点をグラフに重ねる。{settings} などを続けます",
        f"lay measured points over a graph; settings such as {settings} follow the file",
        action="append",
        nargs="+",
        default=[],
        metavar=("FILE", "KEY=VALUE"),
    )


def _working(command: _Command) -> None:
    command.switch("--working", "計算過程をつける", "add the working, step by step")


def _results(command: _Command) -> None:
    _units(command)
    command.switch("--json", "JSON で表示", "print JSON, a line a case")
    command.outputs(*_OUTPUT)
    _style(command)


def _style(command: _Command) -> None:
    command.add(
        "--style",
        "modern なら .png と .svg を matplotlib で描く",
        "modern draws .png and .svg with matplotlib",
        choices=("retro", "modern"),
        default="retro",
    )


def _count(command: _Command) -> None:
    files = "測定ファイル(複数可)。- は標準入力", "measured files; - is standard input"
    command.add("files FILE", *files, nargs="*")
    column = (
        "列の番号 (1 から) か名前(複数可)",
        "a column's number, from 1, or name; may be repeated",
    )
    command.add("--column C", *column, action="append")
    command.switch("--all-columns", "測定値の列すべて", "every measured column", default=None)
    histogram = "FILE は範囲と回数の表", "FILE holds ranges and their cycles, not a history"
    command.switch("--histogram", *histogram, default=None)
    for flag in (*FILE_FLAGS, *CASE_FLAGS):
        command.add(flag.usage, flag.help.ja, flag.help.en, **flag.options)
    _results(command)


def _figures(command: _Command) -> None:
    command.add("-o --output DIR", "保存先", "where they go", type=Path)
    papers = {"choices": ("kojima", "nitta", "gost", "ohno", "lei", "all"), "default": "kojima"}
    command.add("--paper", "論文 (省略で kojima)", "whose figures; by default kojima", **papers)
    _overlay(command, "figure=7 graph=2")
    _style(command)


def _demo(command: _Command) -> None:
    _window(command)
    command.add("keys FILE", "自作のキー入力ファイル", "a keystroke file of your own", nargs="?")
    command.switch("--loop", "繰り返す", "start again at the end")


def _plotter(command: _Command) -> None:
    command.add("--model M", "機種 (list plotters を参照)", "the model; see: list plotters")
    command.add("--paper P", "a4、letter など機種の用紙", "a4, letter or another", type=str.lower)
    command.add("--baud N", "通信速度 (9600)", "the baud rate (9600)", type=int)


def _line(command: _Command) -> None:
    command.add(
        "--port PORT", "ポート、URL、デバイス、queue:名前", "a port, URL, device or queue:NAME"
    )
    _plotter(command)
    handshakes = "poll, xonxoff, hardwire, enqack, none"
    command.add("--handshake H", handshakes, handshakes, type=str.lower)
    command.add("--framing F", "ビット構成 (8N1)", "bits, parity, stop bits (8N1)", type=str.upper)


def speeds(text: str) -> tuple[int, ...]:
    """argparse shows this name when the text is refused."""
    return tuple(map(int, text.split(",")))


def _plot(command: _Command) -> None:
    command.add(
        "file FILE", "ケース、例題、HP-GL ファイル", "a case, example or HP-GL file", nargs="?"
    )
    _line(command)
    _units(command)
    command.add(
        "--pens PENS", "本数か色 (black,red)", "how many pens, or their colours (black,red)"
    )
    command.add(
        "--speed N",
        "ペン速度 (cm/s)。30,10 なら 1 番から順に",
        "the pen's speed in cm/s, or each one's from pen 1 (30,10)",
        type=speeds,
        dest="speeds",
    )
    command.add("--sheet N", "この 1 枚だけ描く", "draw only this sheet", type=int)
    command.add("--resume PLACE", "中断したところから描く", "go on from where a plot stopped")
    command.switch("--fit", "HP-GL ファイルを用紙に合わせる", "scale an HP-GL file to the paper")
    turns = {"type": int, "choices": (0, 90, 180, 270)}
    command.add("--turn", "反時計回りに回す角度", "turn it anticlockwise, in degrees", **turns)
    command.add("--place X,Y", "左下の位置 (mm) か centre", "its lower left in mm, or centre")
    command.switch(
        "--optimise", "HP-GL ファイルの線を並べ替える", "reorder an HP-GL file, dropping its speeds"
    )
    command.switch("--as-is", "HP-GL ファイルをそのまま送る", "send an HP-GL file as it is")
    command.switch("--dry-run", "ペンを上げて範囲をなぞる", "trace the bounds with the pen up")
    either = {"action": argparse.BooleanOptionalAction}
    command.add(
        "--change-pens", "破線にせず、ペンを手で替える", "pause for pens, not dashes", **either
    )
    command.add("--feed", "次の用紙を自動で送る (7550A)", "feed each next sheet (7550A)", **either)
    command.switch("--test-sheet", "テストシートを描く", "draw the test sheet")
    command.outputs("仮想プロッタの .svg か .hpgl", "the virtual plotter's .svg, or .hpgl")


def _emulate(command: _Command) -> None:
    _plotter(command)
    command.add(
        "--printer",
        "プロッタでなく仮想プリンタを、この状態で (-o は .pdf か .png)",
        "the virtual printer instead, in this state (-o is .pdf or .png)",
        nargs="?",
        const="ready",
        choices=("ready", "paper-out", "off-line", "in-band"),
    )
    command.add("--pins N", "仮想プリンタのピン数", "the printer's pins: 24 or 9", type=int)
    command.add(
        "--socket N", "疑似端末でなく、この TCP ポートで", "use this TCP port, not a pty", type=int
    )
    command.add("--pace X", "実機の何倍の速さで描くか", "times life speed", type=float, default=1.0)
    command.add(
        "--state NAME",
        "この状態で始める(複数可)。" + "、".join(f"{k}: {v.ja}" for k, v in STATE_WORDS.items()),
        "start in this state; may be repeated. "
        + "; ".join(f"{k}: {v.en}" for k, v in STATE_WORDS.items()),
        choices=STATE_WORDS,
        action="append",
        default=[],
    )
    command.add("-o --output SVG", "図面の保存先", "where the sheets go", type=Path, required=True)


def _print(command: _Command) -> None:
    command.add("case CASE", "ケース、例題、.prn ファイル", "a case, example or .prn file")
    _working(command)
    _units(command)
    command.add(
        "--device DEVICE",
        "ファイル、デバイス、ポート、queue:名前",
        "a file, device file, serial port or queue:NAME",
    )
    command.add("--pins N", "24 か 9", "24 or 9", type=int)
    command.add(
        "--kanji",
        "内蔵漢字で印字(実機では未確認)",
        "use the printer's kanji ROM (untested on hardware)",
        action=argparse.BooleanOptionalAction,
    )
    command.add("--baud N", "通信速度 (9600)", "the baud rate (9600)", type=int)
    command.add("--handshake H", "xonxoff, hardwire, none", "xonxoff, hardwire or none")
    command.outputs("仮想プリンタの .pdf か .png", "the virtual printer's .pdf or .png")


def _list(command: _Command) -> None:
    command.add("what WHAT", "省略で一覧の種類", "left out: the catalogues", nargs="?")


def _new(command: _Command) -> None:
    command.add("program PROGRAM", "hipet86 list programs を参照", "see: list programs")
    handed = ("この梁の応力範囲か S-N 曲線を使う", "take this beam's stress range, or this S-N fit")
    command.add("--from CASE", *handed, dest="source")
    command.add("--of WHAT", "試験の応力: range か amplitude", "the tests give: range or amplitude")


def _vary(command: _Command) -> None:
    command.add("case CASE", *_CASE)
    command.add("changes NAME=VALUE", "省略で入力の一覧", "left out: lists the inputs", nargs="*")
    _results(command)


def _study(command: _Command) -> None:
    command.add("case CASE", *_CASE)
    command.add("input INPUT", "入力の名前 (vary CASE で一覧)", "an input; vary CASE lists them")
    _results(command)


def _sweep(command: _Command) -> None:
    _study(command)
    command.add("start FROM", "範囲の始め", "where the range starts")
    command.add("end TO", "範囲の終り", "where it ends")
    command.add("--points N", "点の数 (21)", "how many points (21)", type=int, default=21)
    command.switch("--log", "等比に並べる", "space them by equal ratios")
    several = {"action": "append", "default": []}
    command.add("--value NAME", "描く値 (省略で全部)", "a value to draw (all of them)", **several)


def _seek(command: _Command) -> None:
    _study(command)
    command.add("goal NAME=VALUE", "目標 (max_stress=150)", "the goal, as max_stress=150")
    command.add("--between", "探す範囲", "where to look", nargs=2, metavar=("FROM", "TO"))


def _worksheet(command: _Command) -> None:
    lesson = "レッスンのパスか名前 (省略で一覧)", "a lesson's file or name; left out: lists them"
    command.add("lesson LESSON", *lesson, nargs="?")
    command.add("--students N", "人数 (30)", "how many students (30)", type=int, default=30)
    command.add("--seed N", "変えると別の数値", "another gives other numbers", type=int, default=1)
    command.add("-o --output DIR", "保存先", "where they go", type=Path, default=Path())


def _serve(command: _Command) -> None:
    here = {"default": "127.0.0.1"}
    command.add("--host H", "0.0.0.0 で教室に公開", "0.0.0.0 opens it to the network", **here)
    port = {"type": int, "default": 8086}
    command.add("--port N", "TCP ポート (8086)。0 は空き", "the port (8086); 0 is any", **port)
    command.add("--address URL", "生徒が開くアドレス(プロキシなど)", "the address to give out")
    command.add("--store DIR", "生徒のファイルの保存場所", "where their files are kept", type=Path)
    command.add("--visitors N", "定員 (64)", "the most visitors at once (64)", type=int)
    command.add("--seconds S", "計算時間の上限 (120)", "a calculation's time (120)", type=float)
    command.add("--memory MB", "1 人のメモリの上限 (600)", "a visitor's memory (600)", type=int)


_COMMANDS = {
    "open": (_open, Text("ケースを画面で開く", "open the screen, on a case")),
    "run": (_run, Text("計算して結果を表示する", "calculate, and print a report")),
    "count": (_count, Text("測定した荷重のサイクルを数える", "count a measured history's cycles")),
    "vary": (_vary, Text("入力を変えて元と比べる", "what if: change inputs, and compare")),
    "sweep": (_sweep, Text("入力を範囲で振る", "draw the values against an input")),
    "seek": (_seek, Text("目標の値になる入力を探す", "find the input that gives a value")),
    "demo": (_demo, Text("自動デモを見る", "watch the guided tour")),
    "worksheet": (_worksheet, Text("演習問題と解答を作る", "write a lesson's sheets and key")),
    "figures": (_figures, Text("論文の図と表を作る", "rebuild a paper's figures and tables")),
    "plot": (_plot, Text("プロッタで作図する", "draw on a pen plotter")),
    "probe": (_line, Text("プロッタとの接続を調べる", "test the line to a plotter")),
    "emulate": (
        _emulate,
        Text("仮想プロッタをポートにつなぐ", "put the virtual plotter on a port"),
    ),
    "print": (_print, Text("ESC/P プリンタで印刷する", "print on an ESC/P printer")),
    "list": (_list, Text("一覧を表示する", "show a catalogue")),
    "new": (_new, Text("注釈つきのひな形を表示する", "print a commented starter case")),
    "serve": (_serve, Text("教室の全員がブラウザで使う", "give a whole class HIPET in a browser")),
}


def build_parser(lang: Lang, version: str) -> argparse.ArgumentParser:
    about = Text(
        "構造強度設計プログラム HIPET の復元。コマンドなしで画面を開きます。",
        "A reconstruction of the strength program HIPET. With no command, opens the screen.",
    )
    parser = argparse.ArgumentParser(prog="hipet86", description=say(about, lang))
    _window(_Command(parser, lang))
    parser.add_argument("--version", action="version", version=f"hipet86 {version}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, (declare, about) in _COMMANDS.items():
        words = say(about, lang)
        declare(_Command(commands.add_parser(name, help=words, description=words), lang))
    return parser
