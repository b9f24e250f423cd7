"""Writing a result to files: the formats of `output`, and the screen itself as PNG."""

from collections.abc import Mapping
from pathlib import Path

from hipet86.core.disk import numbered, write_whole
from hipet86.output import writers
from hipet86.output.writers import Options, Writer
from hipet86.programs.menu import Solved


def _screens(solved: Solved, options: Options) -> list[bytes]:
    if options.style == "modern":
        return writers.modern_figures(".png", solved, options)
    from hipet86.screen.app import result_pictures  # other formats need not load the screen

    return result_pictures(solved, options)


WRITERS: Mapping[str, Writer] = {".png": _screens, **writers.WRITERS}


def export(solved: Solved, path: Path, options: Options) -> list[Path]:
    files = numbered(path, writers.writer_for(path, WRITERS)(solved, options))
    for target, data in files.items():
        write_whole(target, data)
    return list(files)
