import pytest

from hipet86.core.host import MemoryHost
from hipet86.front.window import Window, placement, pygame
from hipet86.output.image import PALETTE
from hipet86.screen.app import App
from hipet86.screen.machine.keystrokes import parse_keys


@pytest.fixture
def app(monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    yield App("en", host=MemoryHost())
    pygame.display.quit()


def test_the_picture_is_scaled_by_whole_numbers_and_letterboxed():
    assert placement((1920, 1080)) == (2, 320, 140)


def test_keys_and_clicks_reach_the_machine_and_its_dots_reach_the_window(app):
    window = Window(app, scale=2)
    for kind, fields in (
        (pygame.KEYDOWN, {"key": pygame.K_RETURN}),
        (pygame.TEXTINPUT, {"text": "2"}),
        (pygame.KEYDOWN, {"key": pygame.K_KP_ENTER}),
        (pygame.MOUSEBUTTONDOWN, {"button": 1, "pos": (2 * 540, 2 * 390)}),
    ):
        pygame.event.post(pygame.event.Event(kind, fields))
    assert window.take_events()
    window.redraw()
    assert (app.work.entry.name, app.lang) == ("shell", "ja")
    shown = pygame.surfarray.array3d(pygame.display.get_surface()).swapaxes(0, 1)
    assert (shown[::2, 1::2] == PALETTE[app.render().picture()]).all()


def test_closing_the_window_asks_about_unsaved_work(app):
    window = Window(app, scale=1)
    app.play(parse_keys("x1<Enter>t"))
    pygame.event.post(pygame.event.Event(pygame.QUIT))
    window.take_events()
    assert app.running and "Discard" in app.render().text()
