"""The pygame window: the machine's picture at any size, and its events."""

import os
import sys
import time

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
os.environ.setdefault("SDL_IME_SHOW_UI", "1")  # or an input method shows no candidates

import pygame

from hipet86.core.errors import DeviceError
from hipet86.core.text import Text
from hipet86.front.scaling import Enlarger, Placement, comfortable_size, placement
from hipet86.screen.app import App
from hipet86.screen.machine.display import HEIGHT, WIDTH
from hipet86.screen.machine.events import Click, Composing, Dropped, Event, Key, Pasted, Typed

_BLINK = 0.5  # seconds
_FRAME = 1 / 60
_HELD = 0.45  # seconds; a key that comes again sooner than this is being held down
# pygame's own event.wait polls a thousand times a second; this is idle enough, and within a frame.
_POLL = 0.01
_KEYS = {
    pygame.K_RETURN: Key.ENTER,
    pygame.K_KP_ENTER: Key.ENTER,
    pygame.K_ESCAPE: Key.ESC,
    pygame.K_PAGEUP: Key.PAGE_UP,
    pygame.K_PAGEDOWN: Key.PAGE_DOWN,
    pygame.K_PRINTSCREEN: Key.F8,
    pygame.K_F12: Key.MORE,
} | {getattr(pygame, f"K_{key.name}"): key for key in Key if hasattr(pygame, f"K_{key.name}")}
_NO_DISPLAY = Text(
    "ディスプレイがありません。hipet86 run と hipet86 figures はなくても使えます",
    "there is no display; without one, use `hipet86 run` or `hipet86 figures`",
)


def has_display() -> bool:
    """With none, SDL would quietly open an invisible window. Asking for one by name is allowed."""
    if sys.platform == "linux" and not {"WAYLAND_DISPLAY", "XDG_RUNTIME_DIR"} & set(os.environ):
        os.environ.setdefault("SDL_VIDEODRIVER", "x11,kmsdrm")  # trying Wayland would print noise
    try:
        pygame.display.init()
    except pygame.error:
        return False
    driver = pygame.display.get_driver()
    return driver not in ("offscreen", "dummy") or os.environ.get("SDL_VIDEODRIVER") == driver


def _toggles_full_screen(raw: pygame.event.Event) -> bool:
    if raw.type != pygame.KEYDOWN:
        return False
    with_alt = getattr(raw, "mod", 0) & pygame.KMOD_ALT
    return bool(raw.key == pygame.K_F11 or (with_alt and _KEYS.get(raw.key) is Key.ENTER))


def _pastes(raw: pygame.event.Event) -> bool:
    """Ctrl+V, Command+V or Shift+Insert."""
    held = {pygame.K_v: pygame.KMOD_CTRL | pygame.KMOD_GUI, pygame.K_INSERT: pygame.KMOD_SHIFT}
    return bool(getattr(raw, "mod", 0) & held.get(raw.key, 0))


def _clipboard() -> str:
    try:
        return pygame.scrap.get_text()
    except (pygame.error, UnicodeError):  # it holds something else, which the field will say
        return ""


class Window:
    def __init__(self, app: App, scale: int | None = None, fullscreen: bool = False) -> None:
        if not has_display():
            raise DeviceError(_NO_DISPLAY)
        if pygame.display.get_driver() == "x11":
            # Plain shared memory: through OpenGL with no graphics card, a frame costs 10 ms.
            os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
        desktop = pygame.display.get_desktop_sizes()[0]
        self._exact = scale
        self._window_size = (WIDTH * scale, HEIGHT * scale) if scale else comfortable_size(desktop)
        self._layout: object = None  # what the enlarger was made for
        self._toggled_at = 0.0
        self._set_mode(fullscreen)
        self._app = app
        self._composing = False
        self._cursor_on = True
        app.interrupted = self._interrupted
        app.tick(0)
        self.redraw()

    @property
    def _surface(self) -> pygame.Surface:
        surface = pygame.display.get_surface()
        assert surface is not None
        return surface

    @property
    def _place(self) -> Placement:
        return placement(self._surface.get_size(), self._exact)

    def _set_mode(self, fullscreen: bool) -> None:
        self._fullscreen, self._layout = fullscreen, None
        pygame.display.set_caption("HIPET-86")
        if fullscreen:
            pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
        else:
            pygame.display.set_mode(self._window_size, pygame.RESIZABLE)
        pygame.key.set_repeat(400, 40)
        pygame.key.start_text_input()

    def _toggle_full_screen(self) -> None:
        if time.monotonic() - self._toggled_at > _HELD:
            if not self._fullscreen:
                self._window_size = self._surface.get_size()
            # A new window: on X11, one that leaves the full screen keeps the full screen's size.
            pygame.display.quit()
            pygame.display.init()
            self._set_mode(not self._fullscreen)
        self._toggled_at = time.monotonic()

    def run(self) -> None:
        blinked = ticked = time.monotonic()
        try:
            while self._app.running:
                changed = self.take_events()
                now = time.monotonic()
                if self._app.animated and now - ticked >= _FRAME:
                    self._app.tick(min(now - ticked, 0.1))
                    changed, ticked = True, now
                if changed:
                    self._cursor_on, blinked = True, now
                    self.redraw()
                elif now - blinked >= _BLINK and self._machine.cursor:
                    self._cursor_on, blinked = not self._cursor_on, now
                    self._present()
                else:
                    time.sleep(_POLL)
        finally:
            pygame.display.quit()

    def take_events(self) -> bool:
        """Whether there is anything new to show."""
        changed = False
        for raw in pygame.event.get():
            if raw.type == pygame.QUIT and self._app.safety_net:
                self._app.safety_net.close_window()
                return True
            if _toggles_full_screen(raw):
                self._toggle_full_screen()
                changed = True
                continue
            if raw.type in (pygame.WINDOWEXPOSED, pygame.WINDOWSIZECHANGED):
                self._layout, changed = None, True
            event = self._translate(raw)
            if event and self._app.running:
                self._app.send(event)
            changed |= bool(event)
        return changed

    def _translate(self, raw: pygame.event.Event) -> Event | None:
        match raw.type:
            case pygame.QUIT:
                return Key.F10
            case pygame.TEXTINPUT:
                self._composing = False
                return Typed(raw.text)
            case pygame.TEXTEDITING:
                self._composing = bool(raw.text)
                return Composing(raw.text)
            case pygame.KEYDOWN if not self._composing:  # else the key is the input method's
                return Pasted(_clipboard()) if _pastes(raw) else _KEYS.get(raw.key)
            case pygame.DROPFILE:
                return Dropped(raw.file)
            case pygame.MOUSEWHEEL if raw.y:
                return Key.UP if raw.y > 0 else Key.DOWN
            case pygame.MOUSEBUTTONDOWN if raw.button == pygame.BUTTON_RIGHT:
                return Key.ESC
            case pygame.MOUSEBUTTONDOWN if raw.button == pygame.BUTTON_LEFT:
                dot = self._place.dot_at(*raw.pos)
                return Click(*dot) if dot else None
        return None

    def redraw(self) -> None:
        self._machine = self._app.render()
        self._present()

    def _present(self) -> None:
        place, look, surface = self._place, self._app.look, self._surface
        layout = surface.get_size(), look.monitor, look.scan_lines
        afresh, self._layout = layout != self._layout, layout
        size = max(place.width, WIDTH), max(place.height, HEIGHT)
        if afresh:
            self._enlarger = Enlarger(*size, look.monitor, look.scan_lines)
            self._picture = pygame.Surface(size, 0, 32, (0xFF0000, 0xFF00, 0xFF, 0))
            surface.fill((0, 0, 0))
        parts = self._enlarger.update(self._machine.picture(cursor=self._cursor_on))
        for x, y, width, height in parts:
            part = slice(y, y + height), slice(x, x + width)
            pygame.surfarray.pixels2d(self._picture).T[part] = self._enlarger.pixels[part]
        if size == place[2:]:
            spots = [(place.left + x, place.top + y) for x, y, *_ in parts]
            redone = [surface.blit(self._picture, *pair) for pair in zip(spots, parts, strict=True)]
        else:  # a window smaller than the machine's screen
            redone = [
                surface.blit(pygame.transform.smoothscale(self._picture, place[2:]), place[:2])
            ]
        pygame.display.update([surface.get_rect()] if afresh else redone)
        if box := self._machine.cursor:
            pygame.key.set_text_input_rect(pygame.Rect(place.pixels_of(box)))

    def _interrupted(self) -> bool:
        """Events other than Esc wait until the work is done."""
        self.redraw()
        events = pygame.event.get()
        if any(self._translate(raw) is Key.ESC for raw in events):
            return True
        for raw in events:
            pygame.event.post(raw)
        return False
