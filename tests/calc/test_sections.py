"""The section formulas against Green's theorem on the outline that is drawn."""

import numpy as np
import pytest
from pytest import approx

from hipet86.forms.fields import offered
from hipet86.handbook import sections


def moments_of_area(ring):
    (x0, y0), (x1, y1) = ring.T, np.roll(ring, -1, axis=0).T
    cross = x0 * y1 - x1 * y0
    moments = np.array([cross / 2, cross * (y0 + y1) / 6, cross * (y0**2 + y0 * y1 + y1**2) / 12])
    return moments.sum(axis=1) * np.sign(cross.sum())


@pytest.mark.parametrize("name", ["Rectangle", "Box", "IShape", "Tee", "Channel"])
def test_polygons(name):
    model = getattr(sections, name)
    section = model.model_validate(offered(model))
    outline, *holes = map(moments_of_area, section.rings)
    area, first, second = outline - sum(holes)
    centroid, inertia = first / area, second - first**2 / area
    half = section.h / 2
    expected = (area, inertia, inertia / (half - centroid), inertia / (half + centroid), 2 * half)
    assert section.formula(*section.sizes)[:5] == approx(expected)


def test_a_pipe_has_its_table_values():
    # 114.3 x 6 steel pipe: 20.41 cm², 300 cm⁴, 52.5 cm³.
    pipe = sections.Pipe(shape="pipe", d=114.3, t=6)
    assert pipe.formula(*pipe.sizes)[:3] == approx((2041, 300e4, 52.5e3), rel=1e-3)


def test_a_circle_is_a_pipe_with_no_bore():
    assert sections.Circle.formula(8)[:5] == approx(sections.Pipe.formula(8, 4)[:5])
