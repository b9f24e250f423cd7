"""The models of plotter, from TOML."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from hipet86_plotter.paper import PAPERS, Bed

DEFAULT_MODEL, DEFAULT_PAPER = "7475a", "a4"
_Limit = Annotated[int, Field(ge=1000, le=32767)]
_Coordinate = Annotated[int, Field(ge=-(2**23), lt=2**23)]


class _Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Reach(_Table):
    limits: tuple[_Limit, _Limit]
    origin: tuple[float, float] | None = None
    p1p2: tuple[_Coordinate, _Coordinate, _Coordinate, _Coordinate] | None = None


class Profile(_Table):
    title: str
    identities: tuple[str, ...] = ()  # its answers to OI
    mm_per_unit: float = Field(ge=0.01, le=0.2)
    pens: int = Field(ge=1, le=32)
    buffer: int = Field(ge=32, le=1_000_000)  # bytes
    speed: float = Field(default=38.1, ge=1, le=200)  # cm/s
    acceleration: float = Field(default=2, ge=0.1, le=20)  # g
    tells_limits: bool = True  # it knows OH
    feeds: bool = False  # PG loads the next sheet
    papers: dict[Literal["a4", "a3", "letter", "tabloid"], Reach] = Field(min_length=1)

    @property
    def beds(self) -> dict[str, Bed]:
        return {name: self._bed(PAPERS[name], reach) for name, reach in self.papers.items()}

    def _bed(self, paper: tuple[float, float], reach: Reach) -> Bed:
        x, y = ((paper[n] - reach.limits[n] * self.mm_per_unit) / 2 for n in (0, 1))
        return Bed(self.mm_per_unit, reach.limits, paper, reach.origin or (x, y), p1p2=reach.p1p2)

    def nearest_paper(self, limits: tuple[int, int]) -> str:
        beds = self.beds
        return min(beds, key=lambda name: abs(complex(*beds[name].limits) - complex(*limits)))


class _Profiles(_Table):
    models: dict[str, Profile]


def parse_profiles(tables: Mapping[str, Any]) -> dict[str, Profile]:
    """By name. Raises pydantic's ValidationError, with locations that begin with "models"."""
    models = _Profiles.model_validate({"models": tables}).models
    return {name.lower(): profile for name, profile in models.items()}


@cache
def bundled_profiles() -> Mapping[str, Profile]:
    text = files("hipet86_plotter").joinpath("models.toml").read_text("utf-8")
    return parse_profiles(tomllib.loads(text))
