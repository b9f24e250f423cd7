"""A table of text, from a file or a sheet."""

from collections.abc import Iterator, Sequence

from hipet86.core.text import Words
from hipet86.measured.dialect import SEPARATORS, find_separator
from hipet86.measured.layout import find_layout
from hipet86.measured.rows import RowReader
from hipet86.measured.runouts import Outcomes
from hipet86.measured.source import Rows, Source, no_numbers

_FIRST_LINES = 1000


class TextTable:
    def __init__(
        self,
        blocks: Iterator[str],
        source: Source,
        form: Words,
        separator: str | None = None,
        outcomes: Outcomes | None = None,
    ) -> None:
        self._remarks = outcomes is not None
        blocks = outcomes.watch(blocks) if outcomes else blocks
        self._blocks, self._source = blocks, source
        self._start = next(blocks, "").split("\n")
        for count in (_FIRST_LINES, 10 * _FIRST_LINES, len(self._start)):
            lines = self._start[:count]
            layout = find_layout(lines, separator or find_separator(lines, source.decimal))
            # A long preamble of settings can pass for a table until the real one is in view.
            if layout and not (layout.labelled and count == _FIRST_LINES < len(self._start)):
                break
        if not layout:
            raise no_numbers()
        self._layout, self.columns = layout, layout.columns
        self.separator = layout.separator
        self.first_rows = list(layout.rows.values())
        self.form = [form]
        if not separator and len(self.columns) > 1:
            self.form.append(SEPARATORS[layout.separator])

    def read(self, chosen: Sequence[int]) -> Rows:
        reader = RowReader(
            self._layout, chosen, self._source.decimal, self._source.skip_bad_rows, self._remarks
        )
        reader.take("\n".join(self._start[self._layout.start :]))
        for block in self._blocks:
            reader.take(block)
        return reader.finish()
