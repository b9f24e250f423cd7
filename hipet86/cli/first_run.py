"""What `make run` does: open the screen or, with no display, run the examples into out/."""

import sys
from pathlib import Path

from hipet86.cli.console import note
from hipet86.cli.main import locale_language, main
from hipet86.core.text import Text
from hipet86.files.cases import examples, read_case
from hipet86.front.window import has_display
from hipet86.output.writers import Options
from hipet86.programs.menu import entry_named, solve
from hipet86.screen.export import export


def write_examples(folder: Path) -> None:
    lang = locale_language()
    notice = Text(
        "ディスプレイがないため、各プログラムの例題を {folder}/ に書きます(画面は PNG、図面は "
        "HP-GL と SVG)。",
        "No display: an example of each program goes to {folder}/ (screens as PNG, sheets as "
        "HP-GL and SVG).",
    )
    note(notice.format(folder=folder), lang)
    shown: set[str] = set()
    for name, path, about in examples().values():
        if (case := read_case(path)).program in shown:
            continue
        shown.add(case.program)
        if (entry := entry_named(case.program)).slow or not entry.installed:
            note(f"  {name}: hipet86 run {name}", lang)
            continue
        solved = solve(case)
        for suffix in (".png", ".hpgl", ".svg"):
            export(solved, folder / f"{name}{suffix}", Options(lang))
        note(f"  {name}: " + about, lang)


if __name__ == "__main__":
    if has_display():
        sys.exit(main([]))
    write_examples(Path("out"))
