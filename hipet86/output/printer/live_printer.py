"""The virtual printer as a machine that can be out of paper, off line, or left inside a band."""

from hipet86.core.text import Text
from hipet86.output.printer.escp_commands import FORM_FEED, command_at
from hipet86.output.printer.virtual_printer import Paper, printed_so_far
from hipet86.output.transfer import OFF_LINE, PAPER_OUT

# What a job leaves that was cut off after 40 columns of a full line's band.
_CUT_BANDS = {
    24: b"\x1b*\x27" + (1440).to_bytes(2, "little") + b"\xff" * 3 * 40,
    9: b"\x1b*\x04" + (640).to_bytes(2, "little") + b"\xff" * 40,
}


class LivePrinter:
    def __init__(self, pins: int) -> None:
        self.pins, self.received = pins, b""
        self.on_line = True
        self.sheets: int | None = None  # left in the tray; None is endless
        self._next_command = 0

    @property
    def trouble(self) -> Text | None:
        if self.sheets == 0:
            return PAPER_OUT
        return None if self.on_line else OFF_LINE

    def leave_inside_band(self) -> None:
        """The next job's first bytes will be taken for dots."""
        self.received += _CUT_BANDS[self.pins]

    def take(self, data: bytes) -> int:
        """The count of bytes accepted: it stops at the form feed that uses the last sheet."""
        if self.trouble:
            return 0
        stream = self.received + data
        while self._next_command < len(stream):
            start = self._next_command
            _, end = command_at(stream, start)
            if end > len(stream):
                break
            self._next_command = end
            if stream[start] == FORM_FEED and self.sheets:
                self.sheets -= 1
                if not self.sheets:
                    stream = stream[:end]
        count, self.received = len(stream) - len(self.received), stream
        return count

    def paper(self) -> Paper:
        return printed_so_far(self.received, self.pins)
