"""Panels on the graphics plane, laid out once and kept."""

from collections.abc import Sequence

import numpy as np

from hipet86.core.text import Lang
from hipet86.core.units import System, current_system
from hipet86.drawing.layout import draw_panel
from hipet86.drawing.page import Panel
from hipet86.drawing.raster import Bitmap, rasterise
from hipet86.drawing.scene import Box, Scene
from hipet86.screen.machine.display import HEIGHT, WIDTH, Machine

_DOTS_A_SECOND = 3000  # assumed, for BASIC on a 16-bit machine


class Figure:
    def __init__(self, panels: Sequence[tuple[Box, Panel]] = (), gradual: bool = False) -> None:
        """A `gradual` one is drawn stroke by stroke, if the machine keeps the period's pace."""
        self._panels, self._gradual = panels, gradual
        self._begun: float | None = None
        self._drawn: dict[tuple[Lang, System], tuple[Scene, Bitmap]] = {}

    def draw(self, machine: Machine) -> None:
        if not self._panels:
            return
        key = machine.lang, current_system()
        if key not in self._drawn:
            corners = np.array([box for box, _ in self._panels])
            bounds = Box(*corners[:, :2].min(axis=0), *corners[:, 2:].max(axis=0))
            scene, bitmap = Scene(bounds, machine.lang), np.zeros((HEIGHT, WIDTH), np.uint8)
            for box, panel in self._panels:
                draw_panel(scene, box, panel)
            rasterise(scene.finish(), bitmap)
            self._drawn[key] = scene, bitmap
        scene, bitmap = self._drawn[key]
        if self._gradual and machine.clock is not None:
            self._begun = machine.clock if self._begun is None else self._begun
            bitmap = np.zeros_like(bitmap)
            most = (machine.clock - self._begun) * _DOTS_A_SECOND
            machine.unfinished = self._gradual = not rasterise(scene, bitmap, most=most)
        machine.show(scene, bitmap)
