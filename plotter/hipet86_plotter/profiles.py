"""The models of plotter, from TOML."""

import tomllib
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from importlib.resources import files
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from hipet86_plotter.paper import PAPERS, Bed, Corners

DEFAULT_MODEL, DEFAULT_PAPER = "7475a", "a4"
_SMALLEST = 1000  # plotter units
_ALIKE = 100  # plotter units by which sources differ over one paper's limits
_Limit = Annotated[int, Field(ge=_SMALLEST, lt=2**23)]
_Length = Annotated[float, Field(gt=0)]
_Coordinate = Annotated[int, Field(ge=-(2**23), lt=2**23)]


class _Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Reach(_Table):
    limits: tuple[_Limit, _Limit]
    origin: tuple[float, float] | None = None
    p1p2: tuple[_Coordinate, _Coordinate, _Coordinate, _Coordinate] | None = None
    corner: tuple[_Coordinate, _Coordinate] = (0, 0)  # the first two of four `limits`
    size: tuple[_Length, _Length] | None = None  # mm, of a paper with a name of the user's own
    select: int | None = Field(default=None, ge=0, le=127)  # the number after PS that picks it

    @model_validator(mode="before")
    @classmethod
    def _split_limits(cls, table: Any) -> Any:
        limits = table.get("limits") if isinstance(table, dict) else None
        if not isinstance(limits, list | tuple) or len(limits) == 2:
            return table
        if len(limits) != 4 or "corner" in table:
            raise ValueError("limits are [right, top] or [left, bottom, right, top]")
        return table | {"corner": limits[:2], "limits": limits[2:]}

    @model_validator(mode="after")
    def _has_area(self) -> Self:
        if min(self.limits[n] - self.corner[n] for n in (0, 1)) < _SMALLEST:
            raise ValueError(f"limits must span at least {_SMALLEST} units each way")
        return self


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
    papers: dict[str, Reach] = Field(min_length=1)

    @field_validator("papers")
    @classmethod
    def _papers_have_sizes(cls, papers: dict[str, Reach]) -> dict[str, Reach]:
        for name, reach in papers.items():
            if name.lower() not in PAPERS and reach.size is None:
                raise ValueError(f"{name} needs a size in mm, or a name from {', '.join(PAPERS)}")
        return {name.lower(): reach for name, reach in papers.items()}

    @property
    def beds(self) -> dict[str, Bed]:
        return {name: self._bed(r.size or PAPERS[name], r) for name, r in self.papers.items()}

    def _bed(self, paper: tuple[float, float], reach: Reach) -> Bed:
        bed = Bed.centred(self.mm_per_unit, (*reach.corner, *reach.limits), paper)
        return replace(bed, origin=reach.origin or bed.origin, p1p2=reach.p1p2)

    def paper_with(self, limits: Corners) -> str | None:
        """The paper on which this model has these limits, or very nearly."""
        differences = {
            name: max(abs(ours - told) for ours, told in zip(bed.hard_clip, limits, strict=True))
            for name, bed in self.beds.items()
        }
        nearest = min(differences, key=differences.__getitem__)
        return nearest if differences[nearest] <= _ALIKE else None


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
