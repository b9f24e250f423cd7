"""The paper's own beam method (Kojima et al., eqs. 3 to 13, with β = N = 0 and EI for D).

Every element is uniform, with the section and the load of its middle. That is exact for prismatic
spans under uniform and point loads; a taper or a varying load becomes a staircase. The matrices are
multiplied along the chain as the paper does. Signs are those of `beam`.
"""

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.stress.beam import Beam, BeamSolution, beam_solution, state_scale, summed_spreads
from hipet86.calc.stress.chain_product import chained_states
from hipet86.calc.stress.sections import Profile, Properties
from hipet86.calc.stress.transfer import DEFLECTION, LOAD, MOMENT, SHEAR, SLOPE, Nodes
from hipet86.core.numbers import Array

_MIDDLE = np.array([1.0, 0.5])  # takes a straight line to its value at t = 1/2


def solve_original(beam: Beam, elements: int) -> BeamSolution | None:
    """None if rounding has swamped the product of eq. 11."""
    if elements * len(beam.spans) > poly.MAX_PIECES:
        raise poly.TooManyPieces
    even = poly.evenly_divided(beam.joints, elements)
    edges = poly.distinct(np.concatenate([even, beam.breaks]))
    section = Profile(beam.spans, beam.joints).properties(edges, np.array([0.5]))
    curves = _element_curves(beam, edges, section)  # eq. 3
    fields = curves.sum(axis=3)  # eqs. 8 and 9
    nodes = Nodes.gather(edges, beam.restraints, beam.point_loads)
    states = chained_states(fields, nodes, state_scale(beam, section))  # eqs. 4, 5 and 10 to 13
    if states is None:
        return None
    by_part, no_foundation = list(curves.swapaxes(0, 1)), np.zeros(len(fields))
    return beam_solution(beam, section, by_part, nodes, states, fields, no_foundation)


def _element_curves(beam: Beam, edges: Array, section: Properties) -> Array:
    """Eq. 3 and its derivatives, as [element, part, cause, power]; at t = 1 they are eq. 9."""
    length = np.diff(edges)[:, None, None]
    curves = np.zeros((len(length), 4, 5, 5))

    def integrate(part: int, rate: Array) -> Array:
        curves[:, part] = length * poly.integral(rate[..., :-1])
        curves[:, part, part, 0] = 1
        return curves[:, part]

    load = np.zeros((len(length), 5, 5))
    load[:, LOAD, 0] = summed_spreads(beam.distributed, edges) @ _MIDDLE
    load[:, LOAD, 0] += beam.specific_weight * section.area[:, 0]
    moment = integrate(MOMENT, integrate(SHEAR, -load))
    curvature = moment / (beam.modulus * section.inertia)[:, :, None]
    if beam.thermal_strains:
        strain = summed_spreads(beam.thermal_strains, edges) @ _MIDDLE
        curvature[:, LOAD, 0] += strain / section.depth[:, 0]
    integrate(DEFLECTION, integrate(SLOPE, -curvature))
    return curves
