"""hipet86 open, and hipet86 with no command"""

from argparse import Namespace

from hipet86.core.disk import write_whole
from hipet86.core.text import Lang
from hipet86.files.cases import find_case
from hipet86.output.image import png_bytes
from hipet86.screen.app import App
from hipet86.screen.chain import open_case
from hipet86.screen.keystrokes import read_keys


def execute(arguments: Namespace, lang: Lang) -> None:
    given = vars(arguments)
    keys = read_keys(given["keys"]) if given.get("keys") else []
    # The screen keeps to its own remembered language, whatever the locale.
    app = App.as_last_left(given.get("lang"))
    if given.get("case"):
        open_case(app, find_case(given["case"]))
    if given.get("screenshot"):
        app.play(keys)
        write_whole(given["screenshot"], png_bytes(app.render().picture()))
        return
    from hipet86.screen.window import Window

    window = Window(app, given.get("scale"), given.get("fullscreen", False))
    app.play(keys)
    window.redraw()
    window.run()
