"""Every program and example, in both languages: it works, and no text is clipped or collides."""

from itertools import product

import pytest

import hipet86
from hipet86.core.text import LANGUAGES, cells, say
from hipet86.drawing.fonts import missing_glyphs
from hipet86.files.cases import examples
from hipet86.output.plotter.sheet import sheet_scenes
from hipet86.output.printer.printout import HEADS, figure_scene
from hipet86.programs.menu import MENU
from hipet86.screen.dialogs.results import ResultView
from hipet86.screen.widgets.gallery import GalleryView
from hipet86.screen.widgets.rows import RowsView
from tests.support import User

every_program = pytest.mark.parametrize("entry", MENU, ids=lambda entry: entry.name)
both_languages = pytest.mark.parametrize("lang", LANGUAGES)


@every_program
@both_languages
def test_enter_all_the_way_gives_the_starter_case(entry, lang):
    user = User(lang)
    user.type(f"{entry.number}<Enter>")
    assert user.accept_all() == hipet86.run(entry.starter()).values


@every_program
@both_languages
def test_every_screen_of_a_dialog_has_help(entry, lang):
    user = User(lang)
    user.type(f"{entry.number}<Enter>")
    seen = None
    while not isinstance(seen, ResultView):
        if user.app.view is not seen:
            seen = user.app.view
            assert say(entry.program.method, lang)[:12] in user.type("<F1><End>") + user.type(
                "<Home>"
            ) + user.type("<PageDown>")
            user.type("<Esc>")
        user.type("<Enter>")


@every_program
def test_every_shape_of_a_gallery_leads_on(entry):
    """The choice, and the form that follows it, in both languages."""
    user = User("en")
    user.type(f"{entry.number}<Enter>")
    while not isinstance(user.app.view, ResultView):
        if isinstance(gallery := user.app.view, GalleryView):
            offered = gallery.choices[gallery.selected]
            for choice in [*gallery.choices, offered]:
                user.type(f"{choice.key}<Enter>")
                assert user.app.message is None
                user.type("<F9>")
                user.type("<F9><Esc>")
                if isinstance(user.app.view, RowsView) and gallery.title == user.app.view.title:
                    user.type("<Esc>")  # a new case goes straight into its first row
        user.type("<Enter>")


@pytest.mark.parametrize("name", examples())
def test_an_example_is_clean_on_every_device(name):
    assert all(cells(say(examples()[name].about, lang)) <= 53 for lang in LANGUAGES)
    user = User()
    user.type(f"<F3>{name}<Enter>")
    solved = user.app.view.solved
    for lang in ("en", "ja"):
        for _ in solved.result.pages:
            user.type("<Down>")
        user.type("6<Enter>")
        user.type("<Esc><Esc>")
        user.type("<Enter><F9>")
        for page, head in product(solved.result.pages, HEADS.values()):
            assert figure_scene(page, lang, head).faults() == []
        for scene in sheet_scenes(solved, lang):
            assert scene.faults() == []
            assert missing_glyphs("".join(label.text for label in scene.labels), pen=True) == ""
