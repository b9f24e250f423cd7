"""Predicted against tested life."""

from collections.abc import Sequence

import numpy as np

from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Series
from hipet86.drawing.scene import Colour, Dash


def agreement_graph(points: Sequence[Series]) -> Graph:
    """Each series has tested lives for x, and predicted ones for y."""
    lives = np.concatenate([values for series in points for values in (series.x, series.y)])
    decades = np.log10(lives[np.isfinite(lives) & (lives > 0)])
    low, high = 10 ** np.floor(decades.min() - 0.1), 10 ** np.ceil(decades.max() + 0.1)
    ends = np.array([low, high, np.nan])
    lines = [
        Series(ends, ends, colour=Colour.WHITE),
        Series(
            np.tile(ends, 2),
            np.append(ends * 2, ends / 2),
            Text("2 倍", "factor of 2"),
            Colour.GREEN,
            Dash.DASHED,
        ),
    ]
    tested = Axis(
        Text("実験寿命", "Tested life"),
        log=True,
        low=low,
        high=10 ** np.ceil(np.log10(max(s.x.max() for s in points)) + 0.1),
    )
    predicted = Axis(Text("予測寿命", "Predicted life"), log=True, low=low, high=high)
    return Graph(tested, predicted, [*points, *lines])
