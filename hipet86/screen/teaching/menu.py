"""The main menu's teaching group: the demonstration, lessons, recording and playing."""

from functools import partial
from pathlib import Path

from hipet86.core.text import Text
from hipet86.screen.dialogs.file_dialogs import typed_path, unless_in_the_way
from hipet86.screen.machine.events import Key
from hipet86.screen.machine.keystrokes import read_keys
from hipet86.screen.teaching.course import COURSE, CourseView
from hipet86.screen.teaching.lesson import LessonView
from hipet86.screen.teaching.recorder import Recorder
from hipet86.screen.teaching.tour import Classroom, bundled_tour
from hipet86.screen.widgets.chooser import Choice
from hipet86.screen.widgets.prompts import Ask


def teaching_choices(room: Classroom) -> list[Choice]:
    def demonstrate() -> None:
        room.begin_tour(bundled_tour())

    record = Text("記録を終える", "Stop recording") if room.recorder else None
    lesson = Text("学習: 原論文の近似と厳密解", "Lesson: the paper's method")
    return [
        Choice("D", Text("自動デモ", "Demonstration"), partial(room.guard_unsaved, demonstrate)),
        Choice("L", lesson, lambda: room.open(LessonView(room))),
        Choice(
            "R", record or Text("操作を記録する", "Record keys"), partial(_record_or_stop, room)
        ),
        Choice("P", Text("記録を再生する", "Play a recording"), partial(_ask_to_play, room)),
    ]


def course_choice(room: Classroom) -> Choice:
    return Choice("C", COURSE, lambda: room.open(CourseView(room)))


def _record_or_stop(room: Classroom) -> None:
    if recorder := room.recorder:
        recorder.save()
        room.recorder = None
        room.main_menu()
        room.tell(Text("記録しました: ", "Recorded ") + str(recorder.path))
        return

    def start(path: Path) -> None:
        room.recorder = Recorder(path, room.lang, [Key.F2])
        room.start_afresh()
        room.main_menu()
        room.tell(Text("記録中。メニューの R で終わります", "Recording; R on this menu stops it"))

    def accept(text: str) -> None:
        path = typed_path(room, text, ".keys")
        unless_in_the_way(room, [path], partial(start, path))

    ask = Ask(room, Text("記録するファイル名 ?", "Record as ?"), accept, "lesson")
    room.guard_unsaved(partial(room.open, ask))


def _ask_to_play(room: Classroom) -> None:
    def accept(text: str) -> None:
        room.begin_tour(read_keys(typed_path(room, text, ".keys")))

    ask = Ask(room, Text("再生するファイル名 ?", "Keystroke file ?"), accept, "lesson")
    room.guard_unsaved(partial(room.open, ask))
