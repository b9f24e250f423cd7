"""Writing a result to files: the formats of `output`, and the screen itself as PNG."""

from collections.abc import Mapping
from pathlib import Path

from hipet86.core.disk import numbered, write_whole
from hipet86.core.text import Text
from hipet86.output import writers
from hipet86.output.image import png_bytes
from hipet86.output.writers import Options, Writer
from hipet86.programs.menu import Solved


def _screens(solved: Solved, options: Options) -> list[bytes]:
    if options.style == "modern":
        return writers.modern_figures(".png", solved, options)
    from hipet86.screen.app import App
    from hipet86.screen.dialogs.results import ResultView
    from hipet86.screen.dialogs.workspace import Workspace
    from hipet86.screen.widgets.view import MESSAGE_ROWS

    app = App(options.lang)
    app.work = Workspace(solved.entry, solved.case.to_draft())
    view = ResultView(app, solved)
    app.show(view)
    app.warn(
        solved.result.warnings, Text("続きは最後の画像にあります", "the last picture has them all")
    )
    crowded = app.message and len(app.message.lines(options.lang)) > MESSAGE_ROWS
    pictures = []
    for _ in solved.result.pages:
        pictures.append(png_bytes(app.render().picture(cursor=False)))
        app.message = None
        view.turn(1)
    if crowded:
        view.read_warnings()
        pictures.append(png_bytes(app.render().picture(cursor=False)))
    return pictures


WRITERS: Mapping[str, Writer] = {".png": _screens, **writers.WRITERS}


def rendered(solved: Solved, path: Path, options: Options) -> dict[Path, bytes]:
    return numbered(path, writers.writer_for(path, WRITERS)(solved, options))


def export(solved: Solved, path: Path, options: Options) -> list[Path]:
    files = rendered(solved, path, options)
    for target, data in files.items():
        write_whole(target, data)
    return list(files)
