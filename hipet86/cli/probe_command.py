"""hipet86 probe"""

from argparse import Namespace

from hipet86.cli.console import noting_changes, print_columns
from hipet86.cli.device_flags import setup_from
from hipet86.core.errors import InputError
from hipet86.core.text import Lang, Text
from hipet86.files.devices import VIRTUAL, PlotterSetup
from hipet86.output.plotter.plotting import probe


def execute(arguments: Namespace, lang: Lang) -> None:
    setup = setup_from(PlotterSetup, "plotter", arguments, lang)
    if setup.port == VIRTUAL:
        problem = Text(
            "--port が必要です。hipet86 list ports を参照", "give --port; see `hipet86 list ports`"
        )
        raise InputError(problem)
    print_columns(probe(setup, noting_changes(lang)), lang)
