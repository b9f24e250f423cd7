"""The pygame window: the machine's picture at a whole-number scale, and its events."""

import os
import sys
import time

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
os.environ.setdefault("SDL_IME_SHOW_UI", "1")  # or an input method shows no candidates

import pygame

from hipet86.core.errors import DeviceError
from hipet86.core.text import Text
from hipet86.output.image import PALETTES
from hipet86.screen.app import App
from hipet86.screen.machine.display import HEIGHT, WIDTH
from hipet86.screen.machine.events import Click, Composing, Event, Key, Typed

_BLINK = 0.5  # seconds
_FRAME = 1 / 60
_SCAN_GAP = (110, 110, 110)  # of 255: what is left of the light between scan lines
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


def placement(size: tuple[int, int]) -> tuple[int, int, int]:
    """The scale, and the left and top margins, of the picture in a window of this size."""
    scale = max(min(size[0] // WIDTH, size[1] // HEIGHT), 1)
    return scale, (size[0] - WIDTH * scale) // 2, (size[1] - HEIGHT * scale) // 2


class Window:
    def __init__(self, app: App, scale: int | None = None, fullscreen: bool = False) -> None:
        if not has_display():
            raise DeviceError(_NO_DISPLAY)
        if pygame.display.get_driver() == "x11":
            # Plain shared memory: through OpenGL with no graphics card, a frame costs 10 ms.
            os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
        width, height = pygame.display.get_desktop_sizes()[0]
        scale = scale or min(placement((width - 32, height - 96))[0], 3)
        size = (0, 0) if fullscreen else (WIDTH * scale, HEIGHT * scale)
        pygame.display.set_caption("HIPET-86")
        pygame.display.set_mode(size, pygame.FULLSCREEN if fullscreen else pygame.RESIZABLE)
        pygame.key.set_repeat(400, 40)
        pygame.key.start_text_input()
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
                    self._present(cursor_only=True)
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
            event = self._translate(raw)
            if event and self._app.running:
                self._app.send(event)
            changed |= bool(event) or raw.type in (pygame.WINDOWEXPOSED, pygame.WINDOWSIZECHANGED)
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
                return _KEYS.get(raw.key)
            case pygame.MOUSEWHEEL if raw.y:
                return Key.UP if raw.y > 0 else Key.DOWN
            case pygame.MOUSEBUTTONDOWN if raw.button == pygame.BUTTON_RIGHT:
                return Key.ESC
            case pygame.MOUSEBUTTONDOWN if raw.button == pygame.BUTTON_LEFT:
                scale, left, top = placement(self._surface.get_size())
                return Click((raw.pos[0] - left) // scale, (raw.pos[1] - top) // scale)
        return None

    def redraw(self) -> None:
        self._machine = self._app.render()
        self._present()

    def _present(self, cursor_only: bool = False) -> None:
        scale, left, top = placement(self._surface.get_size())
        cursor = pygame.Rect(0, 0, 0, 0)
        if box := self._machine.cursor:
            cursor = pygame.Rect(box.left, box.top, box.width, box.height)
        part = cursor if cursor_only else pygame.Rect(0, 0, WIDTH, HEIGHT)
        dots = self._machine.picture(cursor=self._cursor_on)[
            part.top : part.bottom, part.left : part.right
        ]
        picture = pygame.image.frombytes(dots.tobytes(), (dots.shape[1], dots.shape[0]), "P")
        picture.set_palette(PALETTES[self._app.look.monitor].tolist())
        scaled = pygame.transform.scale_by(picture.convert(), scale)
        for y in range(scale - 1, scaled.get_height(), scale) if self._scan_lines(scale) else ():
            scaled.fill(_SCAN_GAP, (0, y, scaled.get_width(), 1), pygame.BLEND_RGB_MULT)
        if cursor_only:
            pygame.display.update(
                self._surface.blit(scaled, (left + part.x * scale, top + part.y * scale))
            )
            return
        if scaled.get_size() != self._surface.get_size():
            self._surface.fill((0, 0, 0))
        self._surface.blit(scaled, (left, top))
        pygame.display.flip()
        spot = (left + cursor.x * scale, top + cursor.y * scale)
        pygame.key.set_text_input_rect(pygame.Rect(spot, (cursor.w * scale, cursor.h * scale)))

    def _scan_lines(self, scale: int) -> bool:
        return scale > 1 and self._app.look.scan_lines

    def _interrupted(self) -> bool:
        """Events other than Esc wait until the work is done."""
        self.redraw()
        events = pygame.event.get()
        if any(self._translate(raw) is Key.ESC for raw in events):
            return True
        for raw in events:
            pygame.event.post(raw)
        return False
