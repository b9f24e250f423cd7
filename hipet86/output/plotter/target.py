"""The plotter that a sheet is drawn for: its model, its reach and the pens in it."""

from dataclasses import dataclass, replace

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.drawing.scene import Colour
from hipet86.files.devices import PlotterSetup
from hipet86.files.plotters import profile_named
from hipet86_plotter.paper import PAPERS, Bed, Corners, paper_around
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
        return f"{self.profile.title}, {_spelt(self.paper)}"


def _spelt(paper: str) -> str:
    return paper.upper() if len(paper) == 2 or paper.startswith("ansi-") else paper


def standard_target() -> Target:
    """For files: the same on every machine."""
    profile = bundled_profiles()[DEFAULT_MODEL]
    return Target(profile, DEFAULT_PAPER, profile.beds[DEFAULT_PAPER], tuple(INKS)[: profile.pens])


def check_speed(speed: int, profile: Profile, key: str) -> None:
    if speed > profile.speed:
        problem = Text(
            "{title} の最高速度は {n:g} cm/s です", "the {title} reaches only {n:g} cm/s"
        )
        raise InputError(problem.format(title=profile.title, n=profile.speed), (key,))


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

    paper, bed, doubts = _paper_in(profile, setup.paper and setup.paper.lower(), told)
    warnings += doubts

    inks = setup.inks or tuple(INKS)[: profile.pens]
    if len(inks) > profile.pens:
        problem = Text("{title} のペンは {n} 本までです", "the {title} holds only {n}")
        raise InputError(problem.format(title=profile.title, n=profile.pens), ("pens",))
    check_speed(setup.speed or 0, profile, "speed")
    return Target(profile, paper, bed, inks, setup.speed, tuple(warnings))


def _paper_in(profile: Profile, asked: str | None, told: Identity) -> tuple[str, Bed, list[Text]]:
    """The paper, its bed, and any warnings. Limits that the plotter tells overrule the table."""
    beds = profile.beds
    if told.limits is None:
        paper = asked or (DEFAULT_PAPER if DEFAULT_PAPER in beds else next(iter(beds)))
        bed = _bed_for(profile, paper)
        other = told.profile.beds.get(paper) if told.profile else None
        return paper, _within(bed, other) if other else bed, []

    loaded, bed = _loaded(profile, told.limits, told.mm_per_unit)
    if told.switched_from:
        warning = Text(
            "プロッタの用紙設定を {was} から {paper} に切り替えました。{paper} の用紙が必要です",
            "the plotter was set for {was}, and is now switched to {paper}; it needs that paper",
        )
        was = _loaded(profile, told.switched_from, None)[0]
        warnings = [warning.format(was=_spelt(was), paper=_spelt(loaded))]
    else:
        warnings = []
    if not asked or asked == loaded:
        return loaded, bed, warnings
    wanted = _bed_for(profile, asked)
    shared = _within(wanted, bed)
    if shared != wanted or asked in PAPERS:
        warning = Text(
            "プロッタの用紙設定は {loaded} です。{paper} と重なる範囲に描きます。"
            "{paper} の全面に描くには、本体の用紙スイッチ ({switch}) を合わせてください",
            "the plotter is set for {loaded}; the sheet keeps to what that shares with {paper}. "
            "For the whole of {paper}, set its paper switch ({switch})",
        )
        switch = _switches_between(loaded, asked)
        warnings.append(warning.format(loaded=_spelt(loaded), paper=_spelt(asked), switch=switch))
    return asked, shared, warnings


def _bed_for(profile: Profile, paper: str) -> Bed:
    if paper not in (beds := profile.beds):
        problem = Text("{title} で使えるのは {papers} です", "the {title} takes {papers}")
        raise InputError(problem.format(title=profile.title, papers=", ".join(beds)), ("paper",))
    return beds[paper]


def _loaded(profile: Profile, limits: Corners, unit: float | None) -> tuple[str, Bed]:
    """The paper that has these limits: one of the model's, or else the nearest in size."""
    unit = unit or profile.mm_per_unit
    if paper := profile.paper_with(limits):
        known = profile.beds[paper]
        return paper, replace(known, mm_per_unit=unit, corner=limits[:2], limits=limits[2:])
    left, bottom, right, top = limits
    paper, size = paper_around((right - left) * unit, (top - bottom) * unit)
    return paper, Bed.centred(unit, limits, size)


def _within(bed: Bed, reach: Bed) -> Bed:
    """As much of `bed` as `reach` has room for: where it is, or else from the corner of `reach`."""
    if all(reach.corner[n] <= bed.corner[n] and bed.limits[n] <= reach.limits[n] for n in (0, 1)):
        return bed
    right, top = (reach.corner[n] + min(bed.span[n], reach.span[n]) for n in (0, 1))
    return replace(bed, corner=reach.corner, limits=(right, top), p1p2=reach.p1p2)


def _switches_between(loaded: str, asked: str) -> str:
    """As HP marks them."""
    both = {loaded, asked}
    if not both <= {"a4", "a3", "letter", "tabloid"}:
        return _spelt(asked)
    differences = {"A3/A4": {"a3", "tabloid"}, "US/MET": {"letter", "tabloid"}}
    return ", ".join(name for name, side in differences.items() if len(both & side) == 1)
