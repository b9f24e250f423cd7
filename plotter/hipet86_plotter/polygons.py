"""HP-GL's instructions for shapes: polygons, rectangles and wedges, edged or filled."""

from cmath import rect
from collections.abc import Sequence
from math import radians

from hipet86_plotter.outline import Outline, hatching
from hipet86_plotter.vectors import Vectors

_PEN_THICKNESS = 0.3  # mm
_PCL_ANGLES = {1: (0,), 2: (90,), 3: (45,), 4: (135,), 5: (0, 90), 6: (45, 135)}
_PCL_SPACING = 1.35  # mm
_POINTS_PER_END = 10  # against the limit on points: many short strokes cost more than one long


class Polygons(Vectors):
    def _df(self) -> None:
        super()._df()
        self.carriage.outline, self._polygon = None, Outline(0j)
        self._hatch_spacing, self._hatch_angle = 0.0, 0.0
        self._ft()
        self._pt()
        self._ac()

    def _ft(self, kind: float = 1, first: float | None = None, second: float | None = None) -> None:
        """1 and 2 are solid, 3 and 4 hatched, 10 and 11 shaded, and 21 is a pattern of PCL's."""
        if kind not in (1, 2, 3, 4, 10, 11, 21, 22) or (first or 0) < 0:
            raise ValueError
        if kind == 21 and (first or 1) not in _PCL_ANGLES:
            raise ValueError
        if kind in (3, 4) and first is not None:
            self._hatch_spacing = abs(self._step(first, 0))
        if kind <= 4 and second is not None:
            self._hatch_angle = second
        self._fill_type, self._fill_option = kind, first

    def _pt(self, thickness: float = _PEN_THICKNESS) -> None:
        if not 0.1 <= thickness <= 5:
            raise ValueError
        self._thickness = thickness / self.bed.mm_per_unit

    def _ac(self, *corner: float) -> None:
        self._hatch_through = self._point(*corner) if corner else 0j

    def _fill(self, rings: Sequence[Sequence[complex]], nonzero: bool = False) -> None:
        carriage, kind, option = self.carriage, self._fill_type, self._fill_option
        if not rings or carriage.pen in carriage.blank_pens:
            return
        angles: Sequence[float] = (self._hatch_angle,)
        if kind in (3, 4):
            spacing = self._hatch_spacing or abs(self._span) / 100
            angles = (self._hatch_angle, self._hatch_angle + 90)[: int(kind) - 2]
        elif kind == 21:
            spacing, angles = _PCL_SPACING / self.bed.mm_per_unit, _PCL_ANGLES[int(option or 1)]
        elif kind >= 10:  # lines that ink the same share of the paper
            percent = min(option, 100) if kind == 10 and option is not None else 50
            if not percent:
                return
            spacing, angles = self._thickness * 100 / percent, (45,)
        else:
            spacing = self._thickness
            for ring in rings:  # or a shape thinner than the pen would vanish
                carriage.trace([*ring, ring[0]] if ring[0] != ring[-1] else ring, solid=True)

        def spend(ends: float) -> None:
            carriage.spend(ends * _POINTS_PER_END)

        for angle in angles:
            lines = hatching(rings, max(spacing, 1), angle, self._hatch_through, nonzero, spend)
            carriage.trace(*lines, solid=kind not in (3, 4))

    def _pm(self, mode: float = 0) -> None:
        carriage = self.carriage
        if mode not in (0, 1, 2):
            raise ValueError
        carriage.finish_line()
        if mode == 0:
            carriage.outline = self._polygon = Outline(carriage.at)
        elif carriage.outline:
            start = carriage.outline.close(carriage.down)
            carriage.at = carriage.at if start is None else start
            carriage.outline = None if mode == 2 else carriage.outline

    def _ep(self) -> None:
        self._pm(2)
        self.carriage.trace(*self._polygon.edges())

    def _fp(self, rule: float = 0) -> None:
        self._pm(2)
        self._fill(self._polygon.rings(), nonzero=bool(rule))

    def _define(self, ring: Sequence[complex]) -> None:
        """A rectangle or a wedge becomes the polygon, so that EP can follow its fill."""
        if self.carriage.outline:
            raise ValueError
        self._polygon = Outline(ring[0])
        self._polygon.add_ring(ring)

    def _rectangle(self, far: complex) -> None:
        near = self.carriage.at
        self._define([near, complex(far.real, near.imag), far, complex(near.real, far.imag), near])

    def _wedge(self, radius: float, angle: float, sweep: float, chord: float | None = None) -> None:
        centre, arm = self.carriage.at, rect(radius, radians(angle))
        sweep = min(max(sweep, -360), 360)
        rim = self._curve(centre, centre + self._step(arm.real, arm.imag), sweep, chord)
        self._define(rim if abs(sweep) == 360 else [centre, *rim, centre])

    def _ea(self, x: float, y: float) -> None:
        self._rectangle(self._point(x, y))
        self._ep()

    def _er(self, x: float, y: float) -> None:
        self._rectangle(self.carriage.at + self._step(x, y))
        self._ep()

    def _ew(self, *numbers: float) -> None:
        self._wedge(*numbers)
        self._ep()

    def _ra(self, x: float, y: float) -> None:
        self._rectangle(self._point(x, y))
        self._fp()

    def _rr(self, x: float, y: float) -> None:
        self._rectangle(self.carriage.at + self._step(x, y))
        self._fp()

    def _wg(self, *numbers: float) -> None:
        self._wedge(*numbers)
        self._fp()
