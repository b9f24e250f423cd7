"""The plotter that a sheet is drawn for: its model, its reach and the pens in it."""

from dataclasses import dataclass, replace

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.drawing.scene import Colour
from hipet86.files.devices import PlotterSetup
from hipet86.files.plotters import profile_named
from hipet86_plotter.paper import Bed
from hipet86_plotter.profiles import DEFAULT_MODEL, DEFAULT_PAPER, Profile, bundled_profiles
from hipet86_plotter.session import Identity
from hipet86_plotter.strokes import INKS
from hipet86_plotter.timing import Motion

INK_FOR = {
    Colour.WHITE: "black",
    Colour.RED: "red",
    Colour.GREEN: "green",
    Colour.CYAN: "blue",
    Colour.BLUE: "blue",
    Colour.MAGENTA: "violet",
    Colour.YELLOW: "orange",
}


@dataclass(frozen=True)
class Target:
    profile: Profile
    paper: str
    bed: Bed
    inks: tuple[str, ...]  # from pen 1
    speed: int | None = None
    warnings: tuple[Text, ...] = ()

    @property
    def motion(self) -> Motion:
        return Motion(self.profile, self.speed)

    @property
    def pens(self) -> dict[Colour, int]:
        """A colour that has no pen takes the black one, or else the first."""
        slots = {ink: self.inks.index(ink) + 1 for ink in self.inks}
        return {colour: slots.get(ink, slots.get("black", 1)) for colour, ink in INK_FOR.items()}

    @property
    def name(self) -> str:
        paper = self.paper.upper() if len(self.paper) == 2 else self.paper
        return f"{self.profile.title}, {paper}"


def standard_target() -> Target:
    """For files: the same on every machine."""
    profile = bundled_profiles()[DEFAULT_MODEL]
    return Target(profile, DEFAULT_PAPER, profile.beds[DEFAULT_PAPER], tuple(INKS)[: profile.pens])


def target_for(setup: PlotterSetup, told: Identity | None = None) -> Target:
    """The set-up, with its gaps filled in by what the plotter told."""
    told, warnings = told or Identity(), []
    profile = profile_named(setup.model or DEFAULT_MODEL)
    if told.profile and not setup.model:
        profile = told.profile
    elif told.buffer and told.name not in profile.identities:
        warning = Text(
            "プロッタの応答は {name} ですが、{title} として描きます",
            "the plotter calls itself {name}; it is driven as {title}",
        )
        warnings.append(warning.format(name=told.name or "?", title=profile.title))

    beds = profile.beds
    loaded = profile.nearest_paper(told.limits) if told.limits else None
    paper = setup.paper or loaded or (DEFAULT_PAPER if DEFAULT_PAPER in beds else next(iter(beds)))
    if paper not in beds:
        problem = Text("{title} で使えるのは {papers} です", "the {title} takes {papers}")
        raise InputError(problem.format(title=profile.title, papers=", ".join(beds)), ("paper",))
    if loaded and loaded != paper:
        warning = Text(
            "プロッタの用紙設定は {loaded} です。{paper} と重なる範囲に描きます",
            "the plotter is set for {loaded}; the sheet keeps to what that shares with {paper}",
        )
        warnings.append(warning.format(loaded=loaded, paper=paper))
    bed = beds[paper]
    other = told.profile.beds.get(paper) if told.profile else None
    if reach := told.limits or (other and other.limits):
        bed = replace(bed, limits=(min(reach[0], bed.limits[0]), min(reach[1], bed.limits[1])))

    inks = setup.inks or tuple(INKS)[: profile.pens]
    if len(inks) > profile.pens:
        problem = Text("{title} のペンは {n} 本までです", "the {title} holds only {n}")
        raise InputError(problem.format(title=profile.title, n=profile.pens), ("pens",))
    if setup.speed and setup.speed > profile.speed:
        problem = Text(
            "{title} の最高速度は {n:g} cm/s です", "the {title} reaches only {n:g} cm/s"
        )
        raise InputError(problem.format(title=profile.title, n=profile.speed), ("speed",))
    return Target(profile, paper, bed, inks, setup.speed, tuple(warnings))
