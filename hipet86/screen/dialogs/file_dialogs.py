"""Listing, loading, saving and deleting cases, and writing results to files."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from hipet86.core.disk import delete_file, list_folder, numbered, write_whole
from hipet86.core.errors import InputError
from hipet86.core.host import Host
from hipet86.core.numbers import half_width
from hipet86.core.text import Text, pad, shorten, tail
from hipet86.drawing.raster import Bitmap
from hipet86.drawing.scene import Colour
from hipet86.files.cases import examples, save_case
from hipet86.output.image import png_bytes
from hipet86.output.writers import Options, lettering_warnings, writer_for
from hipet86.programs.menu import Solved, parse_case
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.prompts import Ask, YesNo
from hipet86.screen.widgets.view import Action


def typed_path(desk: Desk, text: str, suffix: str = "") -> Path:
    if not text:
        raise InputError(Text("ファイル名を入力してください", "Enter a file name"))
    return desk.host.locate(text if text.lower().endswith(suffix) else text + suffix, desk.folder)


def _saved_cases(host: Host, folder: Path) -> list[Path]:
    entries = list_folder(folder) if host.exists(folder) else []
    cases = (path for path in entries if path.suffix.lower() == ".toml")
    return sorted(cases, key=lambda path: path.name.lower())


class FilesView(Chooser):
    title = Text("ファイル", "Files")
    prompt = Text(
        "番号かパス:読込み  S:保存  D番号:削除 ?",
        "Number or path: load  S: save  D number: delete ?",
    )

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, [])
        self.desk = desk
        try:
            self._list()
        except InputError as error:
            self._list(())
            desk.complain(error)

    def _list(self, saved: Iterable[Path] | None = None) -> None:
        self._saved = list(
            _saved_cases(self.desk.host, self.desk.folder) if saved is None else saved
        )
        self.choices = [
            Choice(str(number), path.stem, partial(self._load, path))
            for number, path in enumerate(self._saved, start=1)
        ] + [
            Choice(f"E{number}", pad(name, 20) + " " + about, partial(self._load, path))
            for number, (name, path, about) in enumerate(examples().values(), start=1)
        ]
        self.selected = min(self.selected, len(self.choices) - 1)

    def _load(self, path: Path) -> None:
        self.desk.guard_unsaved(partial(chain.open_case, self.desk, path))

    def _ask_to_delete(self, index: int | None) -> None:
        if index is None or index >= len(self._saved):
            raise InputError(
                Text("削除できるのは保存したデータだけです", "Only a saved case can be deleted")
            )
        question = Text("{name} を削除しますか", "Delete {name}")
        name = shorten(self._saved[index].name, 30)
        self.desk.open(YesNo(self.desk, question.format(name=name), partial(self._delete, index)))

    def _delete(self, index: int) -> None:
        path, work = self._saved[index], self.desk.work
        delete_file(path)
        if work and work.path == path:
            work.forget_file()
        self._list()
        self.desk.tell(Text("削除しました: ", "Deleted ") + path.name)

    def typed_other(self, text: str) -> None:
        host = self.desk.host
        command, folder = half_width(text).upper(), typed_path(self.desk, text)
        if command == "S":
            save(self.desk)
        elif command[0] == "D" and command[1:].strip().removeprefix("E").isdecimal():
            self._ask_to_delete(self.index_of(command[1:]))
        elif host.is_folder(folder):
            saved = _saved_cases(host, folder)
            self.desk.folder = host.absolute(folder, follow_links=True)
            self._list(saved)
        else:
            path, bundled = typed_path(self.desk, text, ".toml"), examples()
            self._load(bundled[text].path if text in bundled and not host.exists(path) else path)

    def handle(self, event: Event) -> None:
        if event is Key.DELETE and not self.editor.text:
            self._ask_to_delete(self.selected)
        else:
            super().handle(event)

    def help(self) -> list[Text]:
        return [
            Text(
                "番号、例題の名前、ファイルのパスのどれかで読み込みます。フォルダのパスを入れると"
                "そこへ移ります。",
                "Load by number, by an example's name or by a path. A folder's path goes there.",
            )
        ]

    def draw(self, machine: Machine) -> None:
        column = machine.put(1, 0, Text("フォルダ: ", "Folder: "), Colour.CYAN)
        machine.put(
            1, column, tail(machine.say(str(self.desk.folder)), COLUMNS - column), Colour.CYAN
        )
        legend = Text(
            "保存したデータ {n} 件と、例題 (E)", "{n} saved, then the bundled examples (E)"
        )
        machine.put(2, 0, legend.format(n=len(self._saved)), Colour.CYAN)
        self.draw_list(machine, 4, PROMPT_ROW - 5)


def unless_in_the_way(desk: Desk, paths: Iterable[Path], write: Action) -> None:
    existing = [path for path in paths if desk.host.exists(path)]
    if existing:
        question = Text("{name} に上書きしますか", "Overwrite {name}")
        desk.open(YesNo(desk, question.format(name=shorten(existing[0].name, 30)), write))
    else:
        write()


def save(desk: Desk) -> None:
    """A case whose parts do not agree yet may be saved; one with a bad field may not."""
    work = desk.current_work()
    with chain.revealing_errors(desk):
        case = parse_case(work.draft, unfinished=True)

    def write(path: Path) -> None:
        save_case(case, path)
        work.path, work.name = path, path.stem
        work.mark_saved()
        if isinstance(desk.view, FilesView):
            desk.close()
            desk.open(FilesView(desk))
        desk.tell(Text("保存しました: ", "Saved ") + str(path))

    def accept(text: str) -> None:
        path = typed_path(desk, text, ".toml")
        unless_in_the_way(desk, [] if path == work.path else [path], partial(write, path))

    elsewhere = work.path and work.path.parent != desk.folder
    offer = str(work.path) if elsewhere else work.name or work.entry.name
    desk.open(Ask(desk, Text("保存するファイル名 ?", "Save as ?"), accept, offer))


def write_files(desk: Desk, files: dict[Path, bytes], warnings: Sequence[Text] = ()) -> None:
    def write() -> None:
        for path, data in files.items():
            write_whole(path, data)
        done = Text("{n} ファイルを書きました: {first}", "Wrote {n} file(s): {first}")
        desk.tell(done.format(n=len(files), first=next(iter(files))))
        desk.warn(warnings)

    unless_in_the_way(desk, files, write)


def export_result(desk: Desk, suffix: str) -> None:
    export_solved(desk, chain.solved_work(desk), suffix)


def export_solved(desk: Desk, solved: Solved, suffix: str) -> None:
    work = desk.current_work()

    def accept(text: str) -> None:
        path = typed_path(desk, text)
        with desk.working():
            files = numbered(path, writer_for(path, desk.writers)(solved, Options(desk.lang)))
        write_files(desk, files, lettering_warnings(solved, path.suffix))

    formats = " ".join(desk.writers).replace(".", "")  # with dots, little room is left to type in
    prompt = Text("ファイル名", "File") + f" ({formats}) ?"
    desk.open(Ask(desk, prompt, accept, (work.name or work.entry.name) + suffix))


def save_picture(desk: Desk, screen: Bitmap) -> None:
    """Write the screen as a PNG in the current folder, under the next free number."""
    names = (desk.folder / f"screen-{number}.png" for number in range(1, 10**6))
    path = next(name for name in names if not desk.host.exists(name))
    write_files(desk, {path: png_bytes(screen, desk.look.monitor)})
