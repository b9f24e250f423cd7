"""What the screen remembers from one day to the next, and where it keeps things."""

from contextlib import suppress
from pathlib import Path
from typing import Literal

import tomli_w
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from hipet86.core.disk import read_bytes, write_whole
from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.core.text import Lang, Text
from hipet86.core.units import System
from hipet86.files.cases import MAX_CASE_BYTES, read_toml, spare_newer
from hipet86.files.devices import PlotterSetup, PrinterSetup, ScreenSetup


class Settings(BaseModel):
    # Keys from a later release are kept, so that going back to this one loses nothing.
    model_config = ConfigDict(extra="allow", defer_build=True)

    format: Literal[1] = 1
    language: Lang = "ja"
    units: System = "si"
    plotter: PlotterSetup = Field(default_factory=PlotterSetup)
    printer: PrinterSetup = Field(default_factory=PrinterSetup)
    screen: ScreenSetup = Field(default_factory=ScreenSetup)


def settings_path() -> Path:
    return current_host().settings_folder / "settings.toml"


def load_settings() -> tuple[Settings, Text | None]:
    """The settings, and a notice if a damaged or newer file made them the defaults."""
    path = settings_path()
    try:
        return Settings.model_validate(read_toml(path) if current_host().exists(path) else {}), None
    except (InputError, ValidationError):
        notice = Text(
            "設定ファイルが壊れているか新しい版のものなので、既定の設定を使います: ",
            "The settings file is damaged or from a newer release, so the defaults are in use: ",
        )
        return Settings(), notice + str(path)


def save_settings(settings: Settings) -> None:
    path = settings_path()
    spare_newer(path)
    if load_settings()[1]:  # one slip of the hand should not cost the rest of the file
        with suppress(InputError):
            write_whole(path.with_suffix(".damaged"), read_bytes(path, MAX_CASE_BYTES))
    unsaid = {"units"} if settings.units == "si" else None
    write_whole(
        path, tomli_w.dumps(settings.model_dump(exclude=unsaid, exclude_none=True)).encode()
    )
