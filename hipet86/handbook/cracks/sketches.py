"""The drawing of any crack."""

from collections.abc import Callable
from typing import Any

from hipet86.drawing.sketch import Sketch
from hipet86.handbook.cracks import defined, plate_sketches, plates, solid_sketches, solids
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.drafting import Drawing, Format

_DRAWINGS: dict[type[Crack], Callable[[Drawing, Any], None]] = {
    plates.CentreCrack: plate_sketches.centre,
    plates.EdgeCrack: plate_sketches.edge,
    plates.EdgeCrackBending: plate_sketches.edge_bending,
    plates.DoubleEdgeCrack: plate_sketches.double_edge,
    plates.ThreePointBend: plate_sketches.three_point_bend,
    plates.CompactTension: plate_sketches.compact_tension,
    plates.HoleOneCrack: plate_sketches.hole,
    plates.HoleTwoCracks: plate_sketches.hole,
    plates.CollinearCracks: plate_sketches.collinear,
    plates.WedgeLoadedCrack: plate_sketches.wedge_loaded,
    plates.EccentricCrack: plate_sketches.eccentric,
    solids.Bar: solid_sketches.bar,
    solids.EmbeddedEllipse: solid_sketches.embedded,
    solids.Surface: solid_sketches.surface,
    solids.Cylinder: solid_sketches.cylinder,
    defined.InfinitePlate: plate_sketches.infinite,
    defined.Polynomial: plate_sketches.any_body,
    defined.Table: plate_sketches.any_body,
}


def crack_sketch(crack: Crack, format: Format = "wide") -> Sketch:
    """Dimensioned with its own values. "wide" suits an overview, "tall" the side of a form."""
    drawing = Drawing(format=format)
    draw = next(draw for kind, draw in _DRAWINGS.items() if isinstance(crack, kind))
    draw(drawing, crack)
    return drawing
