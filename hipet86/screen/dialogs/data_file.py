"""Choosing a file of measurements, and then its columns from a preview."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from hipet86.core.disk import list_folder
from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import Text, Words, cells, join, pad, shorten, tail, wrap
from hipet86.drawing.scene import Colour
from hipet86.files.references import whole_path
from hipet86.forms.case import Draft
from hipet86.forms.fields import put, specs
from hipet86.handbook.data_files import TableFile, role_names
from hipet86.measured.table import Preview, Reading, preview
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.form import hint, read_field
from hipet86.screen.widgets.prompts import Ask
from hipet86.screen.widgets.view import Action, View

_OPTIONS = {
    "E": "encoding",
    "D": "decimal",
    "W": "sheet",
    "S": "skip_bad_rows",
    "O": "keep_overrange",
}
NOT_TABLES = (".toml", ".keys", ".png", ".svg", ".pdf", ".hpgl", ".plt", ".prn")
_WIDTH, _FIRST_ROW, _PREVIEW_ROWS = 16, 5, 10


class FilePicker(Chooser):
    title = Text("測定ファイル", "Measured file")
    prompt = Text("番号かパス ?", "Number or path ?")

    def __init__(self, desk: Desk, accept: Callable[[str], None], back: Action) -> None:
        super().__init__(desk, [], back=back)
        self.desk, self.take_file = desk, accept
        upwards = (desk.folder, *desk.host.absolute(desk.folder).parents)
        self._list(next(filter(desk.host.exists, upwards)))

    def _list(self, folder: Path) -> None:
        shown = (path for path in list_folder(folder) if path.name[0] != ".")
        entries = [(not self.desk.host.is_folder(path), path) for path in shown]
        self._folder, self.selected = folder, 0
        names = [p.name + "/" * (not is_file) for is_file, p in sorted(entries)]
        names = ["../", *(name for name in names if not name.lower().endswith(NOT_TABLES))]
        self.choices = [
            Choice(str(number), name, partial(self.typed_other, name))
            for number, name in enumerate(names)
        ]

    def typed_other(self, text: str) -> None:
        path = Path(whole_path(text, self._folder))
        if self.desk.host.is_folder(path):
            self._list(path)
        elif self.desk.host.is_file(path):
            self.take_file(str(path))
        else:
            raise InputError(Text("ファイルがありません", "no such file"), source=text)

    def draw(self, machine: Machine) -> None:
        machine.put(1, 0, tail(machine.say(str(self._folder)), COLUMNS), Colour.CYAN)
        self.draw_list(machine, 3, PROMPT_ROW - 4)


class ColumnPicker(View):
    """Fills in `table`, a TableFile as plain data, and hands on what was read."""

    editor: Editor

    def __init__(
        self,
        desk: Desk,
        title: Words,
        table: Draft,
        roles: Sequence[Words],
        done: Callable[[Reading], None],
        back: Action,
    ) -> None:
        super().__init__(desk)
        self.title, self._table, self._roles = title, table, roles
        self.desk, self._done, self._back = desk, done, back
        self._key = "column" if len(roles) == 1 else "columns"
        self._preview: Preview | None = None
        self._picked: list[int] = []
        self._offer(1)

    def start(self) -> None:
        if self.desk.host.is_file(Path(str(self._table.get("file")))):
            self._show_preview()
        else:
            self.desk.show(FilePicker(self.desk, self.take_file, self._back))

    @property
    def _plainly(self) -> bool:
        """Keystroke files of format 1 count on a reader that heeds neither headings nor marks."""
        return self.desk.keys_format == 1

    @property
    def _file(self) -> TableFile:
        return TableFile(**{k: v for k, v in self._table.items() if k in specs(TableFile)})

    def take_file(self, path: str) -> None:
        for key in (self._key, *_OPTIONS.values()):
            self._table.pop(key, None)
        self._table["file"] = path
        self._show_preview()

    def _show_preview(self) -> None:
        self.desk.show(self)
        self._preview, self._picked = None, []
        try:
            self._preview = preview(self._file.source, role_names(self._roles), self._plainly)
        except InputError as error:
            self.desk.complain(error)
        self._ask_next()

    def _stored_columns(self) -> list[int]:
        """The table's own columns as numbers; 0 for a name that the file lacks."""
        given = self._table.get(self._key, [])
        names = self._preview.names if self._preview else []
        numbers = {name.casefold(): number for number, name in enumerate(names, start=1)}
        return [
            column if isinstance(column, int) else numbers.get(column.casefold(), 0)
            for column in (given if isinstance(given, list) else [given])
        ]

    def _ask_next(self) -> None:
        likely = self._stored_columns() or (self._preview.suggested if self._preview else [])
        self._offer(next((c for c in likely if c and c not in self._picked), 1))

    def _offer(self, column: int) -> None:
        self._column, self.editor = column, Editor(str(column))
        ask = Text("{role} の列の番号 ?", "Column number for {role} ?")
        self.prompt = ask.format(role=self._roles[len(self._picked)])

    def _pick(self, column: int) -> None:
        picked = [*self._picked, column]
        if len(picked) < len(self._roles):
            self._picked = picked
            self._ask_next()
            return
        if picked != self._stored_columns():
            self._table[self._key] = picked[0] if len(picked) == 1 else picked
        self._picked = []
        self._ask_next()
        file, roles = self._file, self._roles
        if self._plainly:
            file, roles = file.model_copy(update={"keep_overrange": True}), ()
        with self.desk.working():
            try:
                reading = file.read_columns(picked, (), roles)
            except InputError as error:  # with the path too, it would cover the settings it names
                raise InputError(error.problem) from None
        self._done(reading)
        self.desk.tell(reading.summary)
        self.desk.warn(reading.warnings)

    def _command(self, letter: str) -> None:
        self._offer(self._column)
        if letter == "F":
            self.desk.show(FilePicker(self.desk, self.take_file, self._show_preview))
            return
        spec = specs(TableFile)[_OPTIONS[letter]]

        def accept(text: str) -> None:
            if not spec.accepts(value := read_field(spec, text)):
                raise InputError(hint(spec), source=spec.about.label)
            put(self._table, (spec.key,), value)
            self._show_preview()

        self.desk.open(Ask(self.desk, join("  ", [spec.about.label, hint(spec), "?"]), accept))

    def handle(self, event: Event) -> None:
        count = len(self._preview.names) if self._preview else 0
        typed = half_width(self.editor.text).upper()
        if event is Key.ESC:
            (self._show_preview if self._picked else self._back)()
        elif event in (Key.LEFT, Key.RIGHT) and count:
            self._offer((self._column - (2 if event is Key.LEFT else 0)) % count + 1)
        elif event is not Key.ENTER:
            self.editor.handle(event)
        elif typed in ("F", *_OPTIONS) and not (typed == "O" and self._plainly):
            self._command(typed)
        elif typed in map(str, range(1, count + 1)):
            self._pick(int(typed))
        elif self._preview:
            self.editor = Editor(typed)
            problem = Text("列の番号は 1〜{n} です", "Columns are numbered from 1 to {n}")
            raise InputError(problem.format(n=count))
        else:
            self._show_preview()

    def draw(self, machine: Machine) -> None:
        machine.put(1, 0, tail(machine.say(self._table["file"]), COLUMNS), Colour.CYAN)
        if self._preview:
            for row, line in enumerate(wrap(machine.say(self._preview.summary), COLUMNS)[:2], 2):
                machine.put(row, 0, line, Colour.CYAN)
            self._draw_columns(machine, self._preview)
        settings: dict[str, Words] = {"F": Text("別のファイル", "Another file")}
        for letter, key in _OPTIONS.items():
            spec = specs(TableFile)[key]
            shown = spec.show(self._table.get(key, spec.default)) or Text("自動", "automatic")
            settings[letter] = join(": ", [spec.about.label, shown])
        for index, (letter, words) in enumerate(settings.items()):
            row, column = PROMPT_ROW - 4 + index % 3, 2 + 40 * (index // 3)
            text = shorten(machine.say(words), 35)
            machine.put(row, machine.put(row, column, f"{letter} ", Colour.YELLOW), text)
            if not (letter == "O" and self._plainly):
                box = cell_box(row, column, cells(text) + 2)
                machine.on_click(box, partial(self._command, letter))

    def _draw_columns(self, machine: Machine, table: Preview) -> None:
        across = COLUMNS // _WIDTH
        first = max(min(self._column - across // 2 - 1, len(table.names) - across), 0)
        for index in range(first, min(first + across, len(table.names))):
            left, number = (index - first) * _WIDTH, index + 1
            colour = Colour.WHITE if table.numeric[index] else Colour.MAGENTA
            colour = Colour.GREEN if number in self._picked else colour
            heading = f"{number}/{len(table.names)}"
            machine.put(
                _FIRST_ROW, left + 1, heading, Colour.YELLOW, reverse=number == self._column
            )
            texts = [table.names[index], *("".join(row[index:][:1]) for row in table.rows)]
            for row, text in enumerate(texts[: _PREVIEW_ROWS + 1], _FIRST_ROW + 1):
                shown = pad(shorten(machine.say(text), _WIDTH - 2), _WIDTH - 2, right=True)
                machine.put(row, left + 1, shown, Colour.CYAN if row == _FIRST_ROW + 1 else colour)
            box = cell_box(_FIRST_ROW, left, _WIDTH, _PREVIEW_ROWS + 2).inset(0, -3)
            machine.frame(box, Colour.YELLOW if number == self._column else Colour.BLUE)
            machine.on_click(box, partial(self._pick, number))
