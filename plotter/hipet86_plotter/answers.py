"""What a plotter says to HP-GL's questions about places."""

from hipet86_plotter.virtual import Interpreter

_Box = tuple[complex, complex]  # lower left and upper right


def _box(one: complex, other: complex) -> _Box:
    low = complex(min(one.real, other.real), min(one.imag, other.imag))
    return low, one + other - low


def _within(point: complex, box: _Box) -> complex:
    low, high = box
    return complex(
        min(max(point.real, low.real), high.real), min(max(point.imag, low.imag), high.imag)
    )


def _whole(*points: complex) -> str:
    return ",".join(f"{round(point.real)},{round(point.imag)}" for point in points)


def _decimal(number: float) -> str:
    return f"{round(number, 4) + 0:.4f}".rstrip("0").rstrip(".")


def place_answers(plotter: Interpreter) -> dict[str, str]:
    """By instruction, along the axes as RO has turned them."""
    carriage, bed, sent = plotter.carriage, plotter.bed, plotter.commanded
    limits = _box(*((end - carriage.corner) / carriage.turn for end in (0j, complex(*bed.span))))
    low, high = (_within(end, limits) for end in _box(*(carriage.window or limits)))
    return {
        # The pen cannot leave the window, wherever it is sent.
        "OA": f"{_whole(_within(carriage.at, (low, high)))},{carriage.down:d}",
        "OC": f"{_decimal(sent.real)},{_decimal(sent.imag)},{carriage.down:d}",
        "OH": _whole(*limits),
        "OP": _whole(plotter.p1, plotter.p2),
        "OW": _whole(low, high),
    }
