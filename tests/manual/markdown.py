"""Markdown from the program's own words."""

from hipet86.core.text import say


def code(names):
    return ", ".join(f"`{name}`" for name in names)


def table(header, rows):
    def line(row):
        cells = (" ".join(say(cell, "en").split()).replace("|", r"\|") for cell in row)
        return "|" + "".join(f" {cell} |" if cell else " |" for cell in cells)

    return "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])
