"""hipet86 open, and hipet86 with no command"""

from argparse import Namespace
from typing import TYPE_CHECKING

from hipet86.core.disk import write_whole
from hipet86.core.text import Lang
from hipet86.files.cases import find_case
from hipet86.files.devices import ScreenSetup
from hipet86.output.image import png_bytes
from hipet86.screen.app import App
from hipet86.screen.dialogs.chain import open_case
from hipet86.screen.dialogs.safety_net import SafetyNet
from hipet86.screen.machine.keystrokes import opening_keys, read_keys
from hipet86.screen.teaching.recorder import Recorder

if TYPE_CHECKING:
    from hipet86.front.window import Window


def app_from(arguments: Namespace) -> App:
    given = vars(arguments)
    # The screen keeps to its own remembered language, whatever the locale.
    app = App.as_last_left(given.get("lang"))
    app.screen_flags = {key: given[key] for key in ScreenSetup.model_fields if key in given}
    app.units_flag = given.get("units")
    return app


def window_for(app: App, arguments: Namespace) -> "Window":
    from hipet86.front.window import Window

    window = Window(app, vars(arguments).get("scale"), vars(arguments).get("fullscreen", False))
    app.safety_net = SafetyNet(app)
    return window


def execute(arguments: Namespace, lang: Lang) -> None:
    given, app = vars(arguments), app_from(arguments)
    keys = read_keys(given["keys"]) if given.get("keys") else []
    if case := given.get("case"):
        open_case(app, find_case(case))
    window = None if given.get("screenshot") else window_for(app, arguments)
    if app.safety_net and not (case or keys or given.get("record")):
        app.safety_net.offer()
    if given.get("record"):
        first = opening_keys(app.work.path or case) if app.work and case else []
        app.recorder = Recorder(given["record"], app.lang, first)
    try:
        app.play(keys)
        if window:
            window.redraw()
            window.run()
        else:
            write_whole(given["screenshot"], png_bytes(app.render().picture(), app.look.monitor))
    finally:
        if app.recorder:
            app.recorder.save()
