"""Putting the emulator on a pseudo-terminal or a loopback socket, for any program to plot on."""

import os
import select
import socket
import struct
import sys
import threading
import time
from contextlib import suppress

from hipet86_plotter.emulator import Emulator
from hipet86_plotter.protocol import FRAMING

_FIFO = 16  # bytes that a UART still sends after it is told to stop
_QUEUE = 1 << 16
_NOISE = b"\xf8\x80\xfe"


class Cable:
    """Carries bytes at the baud rate, in a thread. The pen has `pace` times life speed."""

    port = ""  # the name for pyserial

    def __init__(self, plotter: Emulator, baud: int = 9600, pace: float = 1.0) -> None:
        self.plotter, self._baud, self._pace = plotter, baud, pace
        self.lock = threading.Lock()  # hold it to look at the plotter while it draws
        self._queue, self._overrun = bytearray(), 0
        self._unplugged = threading.Event()
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def __enter__(self) -> "Cable":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.unplug()

    def unplug(self) -> None:
        self._unplugged.set()
        self._thread.join()

    def _read(self, wait: float) -> None:
        """Add what the computer has written to the queue."""
        raise NotImplementedError

    def _write(self, data: bytes) -> None:
        raise NotImplementedError

    def _close(self) -> None:
        raise NotImplementedError

    def _obeyed(self) -> set[str]:
        """The stop signals that the computer's driver obeys."""
        return set()

    def _same_baud(self) -> bool:
        return True

    def _serve(self) -> None:
        plotter, clock = self.plotter, time.monotonic()
        try:
            while not self._unplugged.is_set():
                self._read(0.02 if plotter.idle and not self._queue else 0.0005)
                with self.lock:
                    clock = self._carry(max(clock, time.monotonic() - 0.05))
                    said, plotter.output = bytes(plotter.output), bytearray()
                if said:
                    self._write(said)
        finally:
            self._close()

    def _carry(self, clock: float) -> float:
        """Let the time from `clock` until now pass, and give the time reached."""
        plotter, step, now = self.plotter, 10 / self._baud, time.monotonic()
        if self._queue and plotter.powered and not self._same_baud():
            self._queue.clear()
            plotter.io_error = FRAMING
            plotter.output += _NOISE
        obeyed = self._obeyed()
        while self._queue and clock + step <= now:
            self._overrun = self._overrun + 1 if obeyed & plotter.stopped_by else 0
            if self._overrun < _FIFO:
                plotter.receive(self._queue.pop(0))
            plotter.wait(step)
            plotter.run(step * self._pace)
            clock += step
        if self._queue:
            return clock
        plotter.wait(now - clock)
        plotter.run((now - clock) * self._pace)
        return now


class SocketCable(Cable):
    """Like a serial server with no flow control. Port 0 takes any that is free."""

    def __init__(self, plotter: Emulator, baud: int = 9600, pace: float = 1, port: int = 0) -> None:
        super().__init__(plotter, baud, pace)
        self._server = socket.create_server(("127.0.0.1", port))
        self._client: socket.socket | None = None
        self.port = f"socket://127.0.0.1:{self._server.getsockname()[1]}"

    def _read(self, wait: float) -> None:
        if len(self._queue) > _QUEUE:
            time.sleep(wait)
        elif not select.select([self._client or self._server], [], [], wait)[0]:
            return
        elif self._client is None:
            self._client = self._server.accept()[0]
            self._client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        else:
            data = b""
            with suppress(OSError):
                data = self._client.recv(4096)
            self._queue += data
            if not data:
                self._client.close()
                self._client = None

    def _write(self, data: bytes) -> None:
        if self._client:
            with suppress(OSError):
                self._client.sendall(data)

    def _close(self) -> None:
        for end in filter(None, (self._client, self._server)):
            end.close()


if sys.platform != "win32":
    import fcntl
    import termios
    import tty

    class TerminalCable(Cable):
        """A pseudo-terminal has no wires, so this plays the UART that its settings ask for."""

        def __init__(self, plotter: Emulator, baud: int = 9600, pace: float = 1) -> None:
            super().__init__(plotter, baud, pace)
            self._near, self._far = os.openpty()
            self._speed: int | None = getattr(termios, f"B{baud}", None)
            tty.setraw(self._far)
            if self._speed:
                settings = termios.tcgetattr(self._far)
                settings[4:6] = self._speed, self._speed
                termios.tcsetattr(self._far, termios.TCSANOW, settings)
            fcntl.ioctl(self._near, termios.TIOCPKT, struct.pack("i", 1))  # to hear of a flush
            os.set_blocking(self._near, False)
            self.port = os.ttyname(self._far)

        def _read(self, wait: float) -> None:
            if len(self._queue) > _QUEUE:
                time.sleep(wait)
            elif select.select([self._near], [], [], wait)[0]:
                with suppress(BlockingIOError):
                    packet = os.read(self._near, 4097)
                    if packet[0] & termios.TIOCPKT_FLUSHWRITE:
                        self._queue.clear()
                    self._queue += packet[1:]

        def _write(self, data: bytes) -> None:
            with suppress(BlockingIOError):  # nobody is reading
                os.write(self._near, data)

        def _close(self) -> None:
            os.close(self._near)
            os.close(self._far)

        def _obeyed(self) -> set[str]:
            inputs, _, controls, *_ = termios.tcgetattr(self._far)
            flags = {"xoff": inputs & termios.IXON, "dtr": controls & termios.CRTSCTS}
            return {signal for signal, flag in flags.items() if flag}

        def _same_baud(self) -> bool:
            return self._speed in (None, termios.tcgetattr(self._far)[5])
