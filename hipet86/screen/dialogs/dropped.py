"""Opening a file that was dropped on the window."""

from functools import partial

from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.desk import Desk


def open_dropped(name: str, desk: Desk) -> None:
    desk.guard_unsaved(partial(chain.open_case, desk, desk.host.locate(name, desk.folder)))
