from itertools import groupby, permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hipet86_plotter.ordering import ordered, pen_up_travel
from hipet86_plotter.strokes import Stroke
from tests.support import segments

POINTS = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=2, max_size=4)


@given(st.lists(st.tuples(POINTS, st.integers(1, 3)), max_size=60))
def test_the_ink_is_kept_and_each_pen_is_taken_once(lines):
    strokes = [Stroke(np.array(points, float), pen) for points, pen in lines]
    found = ordered(strokes)

    def without_dots(sheet):
        return {piece for piece in segments(sheet) if piece[1] != piece[2]}

    assert without_dots(found) == without_dots(strokes)
    assert [pen for pen, _ in groupby(s.pen for s in found)] == sorted({p for _, p in lines})


def test_pieces_that_touch_become_one_stroke():
    random = np.random.default_rng(1)
    path = np.column_stack([np.arange(200.0), random.random(200)])
    pieces = [
        Stroke(path[n : n + 2][:: random.choice([1, -1])], 1) for n in random.permutation(199)
    ]
    assert len(ordered(pieces)) == 1


def test_hatching_is_drawn_to_and_fro():
    rows = np.random.default_rng(2).permutation(50)
    hatching = [Stroke(np.array([(0.0, y), (100, y)]), 1) for y in rows]
    assert pen_up_travel(ordered(hatching)) == pytest.approx(49)


def test_small_drawings_come_near_the_best_of_all_orders():
    random, excess = np.random.default_rng(3), []
    for _ in range(10):
        lines = random.random((5, 2, 2)) * 100
        best = min(
            pen_up_travel([Stroke(lines[n][::way], 1) for n, way in zip(order, ways, strict=True)])
            for order in permutations(range(5))
            for ways in product((1, -1), repeat=5)
            if order[0] < order[-1]
        )
        excess.append(pen_up_travel(ordered([Stroke(line, 1) for line in lines])) / best)
    assert np.mean(excess) < 1.05
