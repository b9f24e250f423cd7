"""The commands and their flags. Command NAME is carried out by `execute` in NAME_command.py."""

import argparse
from pathlib import Path

from hipet86.core.text import LANGUAGES, Lang, Text, say


def build_parser(lang: Lang, version: str) -> argparse.ArgumentParser:
    def _(ja: str, en: str) -> str:
        return say(Text(ja, en), lang)

    # Suppressed defaults let these stand either before or after the command's name.
    common = argparse.ArgumentParser(add_help=False, argument_default=argparse.SUPPRESS)
    common.add_argument("--lang", choices=LANGUAGES, help=_("言語", "the language"))
    window = argparse.ArgumentParser(add_help=False, argument_default=argparse.SUPPRESS)
    window.add_argument(
        "--scale",
        type=int,
        choices=range(1, 9),
        metavar="N",
        help=_("画面の倍率 (1-8)", "enlarge the screen N times (1 to 8)"),
    )
    window.add_argument("--fullscreen", action="store_true", help=_("全画面", "fill the display"))

    parser = argparse.ArgumentParser(
        prog="hipet86",
        parents=[common, window],
        description=_(
            "構造強度設計プログラム HIPET の復元。コマンドなしで画面を開きます。",
            "A reconstruction of the strength program HIPET. With no command, opens the screen.",
        ),
    )
    parser.add_argument("--version", action="version", version=f"hipet86 {version}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(
        name: str, about: str, *parents: argparse.ArgumentParser
    ) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=about, description=about, parents=[common, *parents])

    case_help = _(
        "ケースファイルのパスか例題の名前", "a case file, or the name of a bundled example"
    )

    sub = command("open", _("ケースを画面で開く", "open the screen, on a case"), window)
    sub.add_argument("case", nargs="?", metavar="CASE", help=case_help)
    sub.add_argument(
        "--keys", type=Path, metavar="FILE", help=_("キー入力を再生", "play these keystrokes")
    )
    sub.add_argument(
        "--screenshot",
        type=Path,
        metavar="PNG",
        help=_(
            "画面を保存して終了(ディスプレイ不要)", "save the screen and stop; needs no display"
        ),
    )

    sub = command("run", _("計算して結果を表示する", "calculate, and print a report"))
    sub.add_argument("cases", nargs="+", metavar="CASE", help=case_help)
    sub.add_argument(
        "--json", action="store_true", help=_("JSON で表示", "print JSON, a line a case")
    )
    sub.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help=_("拡張子の形式でも保存", "also write the format that the extension names"),
    )

    sub = command("list", _("一覧を表示する", "show a catalogue"))
    sub.add_argument(
        "what", nargs="?", metavar="WHAT", help=_("省略で一覧の種類", "left out: the catalogues")
    )

    sub = command("new", _("注釈つきのひな形を表示する", "print a commented starter case"))
    sub.add_argument(
        "program", metavar="PROGRAM", help=_("hipet86 list programs を参照", "see: list programs")
    )
    return parser
