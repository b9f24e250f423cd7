"""The ten function keys, which mean the same on every screen."""

from collections.abc import Callable
from typing import NamedTuple

from hipet86.core.text import Lang, Text, Words, say, wrap
from hipet86.screen.dialogs import chain, file_dialogs, printing, results
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.events import Key
from hipet86.screen.widgets.prompts import Reader

_KEYS = Text(
    "Enter: 表示されている値のまま次へ進みます。文字を打つと置き換わります。\n"
    "Esc: 入力を残したまま 1 つ前に戻ります。\n"
    "↑↓: 項目を移ります。PageDown: 残りの項目をそのままにして次へ進みます。\n"
    "F12: 詳細。原典になかった設定です。",
    "Enter: take the value on offer and go on. Typing replaces it.\n"
    "Esc: go back one step, keeping what was typed.\n"
    "↑↓: move between fields. PageDown: accept the rest of a form.\n"
    "F12: More, the settings that HIPET did not have.",
)


class FunctionKey(NamedTuple):
    label: Words
    action: Callable[[Desk], None]


class HelpView(Reader):
    pass


def _help(desk: Desk) -> None:
    if isinstance(desk.view, HelpView):
        desk.close()
        return
    sections = {
        Text("この画面", "This screen"): desk.view.help(),
        Text("計算方法", "Method"): desk.work.method() if desk.work else [],
        Text("キー", "Keys"): [_KEYS],
    }

    def lines(lang: Lang) -> list[str]:
        blocks = [["== " + title, *body, ""] for title, body in sections.items() if body]
        return [line for block in blocks for words in block for line in wrap(say(words, lang), 78)]

    desk.open(HelpView(desk, Text("ヘルプ", "Help"), lines))


def _files(desk: Desk) -> None:
    if not isinstance(desk.view, file_dialogs.FilesView):
        desk.open(file_dialogs.FilesView(desk))


FUNCTION_KEYS = {
    Key.F1: FunctionKey(Text("ヘルプ", "Help"), _help),
    Key.F2: FunctionKey(Text("ﾒﾆｭｰ", "Menu"), lambda desk: desk.main_menu()),
    Key.F3: FunctionKey(Text("読込み", "Files"), _files),
    Key.F4: FunctionKey(Text("保存", "Save"), file_dialogs.save),
    Key.F5: FunctionKey(Text("計算", "Run"), chain.calculate),
    Key.F6: FunctionKey(Text("印刷", "Print"), printing.print_result),
    Key.F7: FunctionKey(Text("作図", "Plot"), results.plot_result),
    Key.F8: FunctionKey(Text("コピー", "Copy"), printing.copy_screen),
    Key.F9: FunctionKey(Text("English", "日本語"), lambda desk: desk.switch_language()),
    Key.F10: FunctionKey(Text("終了", "Quit"), lambda desk: desk.quit()),
}
