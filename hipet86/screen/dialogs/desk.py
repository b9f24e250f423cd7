"""What a dialog is handed: the screen, the case in hand, the settings and the host."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from hipet86.core.errors import InputError
from hipet86.core.host import Host
from hipet86.core.text import Lang, Text
from hipet86.core.units import System
from hipet86.files.devices import ScreenSetup
from hipet86.files.settings import Settings, save_settings
from hipet86.output.plotter.target import Target
from hipet86.output.writers import Writer
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import Machine
from hipet86.screen.widgets.prompts import YesNo
from hipet86.screen.widgets.view import Action, Screen
from hipet86_plotter.strokes import Stroke


@dataclass(frozen=True)
class StoppedPlot:
    """A sheet of which `drawn` strokes are on the paper, kept so that it can be resumed."""

    strokes: Sequence[Stroke]
    target: Target
    inks: tuple[str, ...]  # from pen 1; more than the target holds, if they are changed by hand
    drawn: int


class Desk(Screen, ABC):
    """A screen with a case in hand. What is built on the dialogs is left for the App to supply."""

    writers: Mapping[str, Writer]  # the formats that a result is exported in, by extension

    def __init__(self, lang: Lang, settings: Settings | None, host: Host) -> None:
        """Without `settings`, the defaults are used and no change to them is stored."""
        super().__init__(lang)
        self.settings = settings or Settings()
        self._remembers = settings is not None
        self.screen_flags: dict[str, object] = {}  # from the command line; not remembered
        self.units_flag: System | None = None  # likewise
        self.played_units: System | None = None  # those of the keystrokes that are playing
        self.host, self.folder = host, host.cases_folder
        self.work: Workspace | None = None
        self.stopped_plot: StoppedPlot | None = None
        self.running = True

    @abstractmethod
    def main_menu(self) -> None: ...

    @abstractmethod
    def show_result(self, solved: Solved) -> None: ...

    @abstractmethod
    def render(self) -> Machine: ...

    @property
    @abstractmethod
    def on_tour(self) -> bool:
        """Whether a tour is typing. Settings and unsaved work are then not remembered."""

    @property
    def look(self) -> ScreenSetup:
        return self.settings.screen.model_copy(update=self.screen_flags)

    @property
    def units(self) -> System:
        return self.played_units or self.units_flag or self.settings.units

    def choose_units(self, system: System) -> None:
        self.settings.units, self.units_flag = system, None
        self.played_units = self.played_units and system
        self.remember_settings()

    def current_work(self) -> Workspace:
        if self.work is None:
            raise InputError(
                Text("先にプログラムかファイルを選んでください", "Choose a program or a file first")
            )
        return self.work

    def guard_unsaved(self, action: Action) -> None:
        if self.work and self.work.unsaved:
            question = Text(
                "データが未保存です(F4 で保存)。捨てますか",
                "The case is not saved (F4 saves). Discard it",
            )
            self.open(YesNo(self, question, action))
        else:
            action()

    def quit(self) -> None:
        self.guard_unsaved(partial(setattr, self, "running", False))

    def switch_language(self) -> None:
        self.lang = self.settings.language = "en" if self.lang == "ja" else "ja"
        self.remember_settings()

    def remember_settings(self) -> None:
        if self._remembers and not self.on_tour:
            save_settings(self.settings)
