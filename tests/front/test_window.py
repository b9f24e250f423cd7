import pytest

from hipet86.core.host import MemoryHost
from hipet86.front.window import Window, pygame
from hipet86.output.image import PALETTE
from hipet86.screen.app import App
from hipet86.screen.machine.keystrokes import parse_keys


@pytest.fixture
def app(monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    yield App("en", host=MemoryHost())
    pygame.display.quit()


@pytest.mark.parametrize(("key", "mod"), [(pygame.K_F11, 0), (pygame.K_RETURN, pygame.KMOD_LALT)])
def test_a_key_toggles_the_full_screen_and_does_not_reach_the_machine(app, key, mod):
    window, title = Window(app, fullscreen=True), app.view
    full = pygame.display.get_surface().get_size()
    pygame.event.post(pygame.event.Event(pygame.KEYDOWN, {"key": key, "mod": mod}))
    assert window.take_events()
    width, height = pygame.display.get_surface().get_size()
    assert width < full[0] and width / height == 1.6 and app.view is title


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
