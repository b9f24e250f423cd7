from itertools import pairwise

import numpy as np
import pytest
from scipy.integrate import quad

from hipet86.calc.fatigue.strain_life import ALLOY_2024 as ALLOY
from hipet86.calc.fem.mesh import mesh_of
from hipet86.calc.fem.outline import Outline, ellipse, line, radii_along
from hipet86.calc.fem.plastic import Body, Overlay
from hipet86.calc.fem.space import Space

ROOT = np.sqrt(3) / 2  # equivalent over axial stress, in plane strain with no change of volume


def strip(length, nu, traction, turning=False):
    corners = [(0, 1), (0, 0), (length, 0), (length, 1), (0, 1)]
    names = ("left", "floor", "right", "top")
    curves = {name: line(*pair) for name, pair in zip(names, pairwise(corners), strict=True)}
    space = Space(mesh_of(Outline(curves, [names], np.array([[0, 0, 1.0]]), 1), 6))
    left = space.chains["left"]
    freedoms = space.freedoms([2 * left, 2 * left[:1] + 1])
    return Body(space, Overlay(ALLOY, nu), space.pull("right", traction), freedoms, turning)


def test_a_point_in_uniaxial_stress_follows_the_cyclic_curve_and_masings():
    material = Overlay(ALLOY, 0.33)
    state = material.at_rest(())
    for stress, strain in (
        (450, ALLOY.strain(450)),
        (-250, ALLOY.strain(450) - 2 * ALLOY.strain(350)),
    ):
        across = -0.33 * stress / ALLOY.E - (strain - stress / ALLOY.E) / 2
        state = material.respond(state, np.array([strain, across, across, 0]))[0]
        assert state.stresses == pytest.approx([stress, 0, 0, 0], abs=1.5)


def test_a_pulled_strip_does_the_same():
    body = strip(2, 0.499, np.ones_like)
    top = body.loaded(body.at_rest(), 450 / ROOT)
    foot = body.loaded(top, -250 / ROOT)
    assert top.nodes.strains[:, 0] == pytest.approx(ROOT * ALLOY.strain(450), rel=0.015)
    swing = top.nodes.strains[:, 0] - foot.nodes.strains[:, 0]
    assert swing == pytest.approx(2 * ROOT * ALLOY.strain(350), rel=0.015)


def test_a_yielding_hole_against_the_exact_solution():
    """A ring of radii 1 and 10, pulled all round. With no change of volume, strain goes as 1/r²."""
    bore, rim = (ellipse((0, 0), (r, r), 0, np.pi / 2) for r in (1, 10))
    curves = {
        "bore": bore,
        "rim": rim,
        "floor": line((1, 0), (10, 0)),
        "left": line((0, 1), (0, 10)),
    }
    space = Space(mesh_of(Outline(curves, [list(curves)], radii_along(bore), 9), 14))
    chain, forces = space.chains["rim"], np.zeros((len(space.points), 2))
    for nodes in np.lib.stride_tricks.sliding_window_view(chain, 3)[::2]:
        arc = np.ptp(np.arctan2(*space.points[nodes].T))
        forces[nodes] += space.points[nodes] * arc * np.array([[1], [4], [1]]) / 6
    freedoms = space.freedoms([2 * space.chains["left"], 2 * space.chains["floor"] + 1])
    body = Body(space, Overlay(ALLOY, 0.499), forces.ravel(), freedoms)

    def pull_for(hoop):
        return quad(lambda r: ALLOY.stress(hoop / ROOT / r**2) / ROOT / r, 1, 10)[0]

    top = body.loaded(body.at_rest(), pull_for(0.02))
    foot = body.loaded(top, pull_for(0.02) - 2 * pull_for(0.008))
    hoops = [space.surface_difference("bore", s.nodes.strains)[0] for s in (top, foot)]
    assert hoops[0] == pytest.approx(0.02, rel=0.025)
    assert hoops[0] - hoops[1] == pytest.approx(0.016, rel=0.025)
    stress = space.surface_difference("bore", top.nodes.stresses)[1]
    assert stress == pytest.approx(ALLOY.stress(0.02 / ROOT) / ROOT, rel=0.01)


def test_an_eccentric_pull_straightens_a_strip_as_it_does_a_tie():
    body = strip(60, 0.0, lambda y: 1 + 1.2 * (y - 0.5), turning=True)  # 0.1 off centre
    moved = body.loaded(body.at_rest(), 10).displacements
    reach = 60 * np.sqrt(10 * 12 / ALLOY.E)
    sag = moved[2 * body.space.chains["right"] + 1].mean()
    assert sag == pytest.approx(-0.1 * (1 - 1 / np.cosh(reach)), rel=0.01)
