"""hipet86 demo"""

from argparse import Namespace
from pathlib import Path

from hipet86.cli.open_command import app_from, window_for
from hipet86.core.text import Lang
from hipet86.screen.machine.keystrokes import read_keys
from hipet86.screen.teaching.tour import bundled_tour


def execute(arguments: Namespace, lang: Lang) -> None:
    keys = read_keys(Path(arguments.keys)) if arguments.keys else bundled_tour()
    app = app_from(arguments)
    app.begin_tour(keys, arguments.loop)
    window_for(app, arguments).run()
