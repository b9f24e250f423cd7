"""How long a plotter takes. An estimate: no maker gives the times to lift or change a pen."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np

from hipet86_plotter.profiles import Profile
from hipet86_plotter.strokes import Points, Stroke

LIFT, CHANGE = 0.05, 3.0  # seconds to raise or lower the pen, and to change it; assumed
_G = 9810.0  # mm/s²
_SLOWED = 0.5  # g: the acceleration once VS has set a speed


@dataclass(frozen=True)
class Motion:
    profile: Profile
    speed: float | None = None  # cm/s with the pen down

    def seconds(self, distance: float, down: bool, own: float | None = None) -> float:
        """For one straight move, from rest to rest. `own` is its stroke's speed."""
        speed, acceleration = 10 * self.profile.speed, _G * self.profile.acceleration
        if down and (chosen := own or self.speed):
            speed, acceleration = min(10 * chosen, speed), _G * _SLOWED
        if distance < speed**2 / acceleration:
            return 2 * sqrt(distance / acceleration)
        return distance / speed + speed / acceleration


class Timeline(NamedTuple):
    """The pen's whole path. Entry n describes the move that ends at point n."""

    points: Points
    times: Points
    inks: Points  # the pen that draws it; 0 if it is travel
    stroke_ends: Points  # the time at which each stroke is finished


def timeline(strokes: Sequence[Stroke], motion: Motion) -> Timeline:
    points = np.concatenate([np.zeros((1, 2)), *(stroke.points for stroke in strokes)])
    sizes = np.array([len(stroke.points) for stroke in strokes], int)
    pens = np.array([stroke.pen for stroke in strokes], float)
    last = np.cumsum(sizes)
    inks = np.append(0.0, np.repeat(pens, sizes))
    inks[last - sizes + 1] = 0
    lengths = np.append(0.0, np.hypot(*np.diff(points, axis=0).T))
    speeds = [None, *(stroke.speed for stroke in strokes for _ in range(len(stroke.points)))]
    steps = np.array(list(map(motion.seconds, lengths.tolist(), (inks > 0).tolist(), speeds)))
    steps[last - sizes + 1] += 2 * LIFT + CHANGE * (np.diff(pens, prepend=0) != 0)
    times = np.cumsum(steps)
    return Timeline(points, times, inks, times[last])
