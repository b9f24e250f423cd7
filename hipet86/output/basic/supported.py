"""What the listings can do. Any other key that is set, or kind that is chosen, is refused."""

from collections.abc import Mapping, Sequence
from typing import Any

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.forms.case import Case
from hipet86.output.basic.data import refusal
from hipet86.output.basic.listing import PARTS

# Each in the order of its ON ... GOSUB.
SECTIONS = ("rectangle", "circle", "pipe", "box", "I", "T", "channel", "given")
SHAPES = (
    "plate_double_notch", "shaft_groove", "plate_shoulder", "shaft_shoulder", "plate_single_notch",
    "plate_hole", "plate_eccentric_hole", "plate_elliptical_hole", "half_plane_notch", "shaft_hole",
)  # fmt: skip
LOADS = ("tension", "bending", "torsion")
CRACKS = (
    "centre_crack", "edge_crack", "edge_crack_bending", "double_edge_crack", "three_point_bend",
    "compact_tension", "hole_one_crack", "hole_two_cracks", "collinear_cracks",
    "wedge_loaded_crack", "eccentric_crack", "bar_penny_crack", "bar_ring_crack",
    "bar_ring_crack_bending", "embedded_ellipse", "surface_crack", "surface_crack_bending",
    "cylinder_axial_crack", "cylinder_circumferential_crack", "infinite_plate", "polynomial",
    "table",
)  # fmt: skip
LAWS = ("paris", "kimoto", "mcevily", "walker", "user", "threshold_paris", "forman", "table")


def _keys(names: str, **inner: Any) -> dict[str, Any]:
    """A table's keys: None takes any value, a tuple one of those, and a dict is a table again."""
    return dict.fromkeys(names.split()) | inner


# `output` and `allowable` shape tables, and `yield_stress` here only warns: no value rests on them.
_ALWAYS = "format program title output "
_SECTION = _keys("b h d t tw tf A I Z", shape=SECTIONS)
_SUPPORT = _keys("x k k_rot settlement", type=("fixed", "pinned", "guided", "spring", "hinge"))
_CRACK = _keys("a c W B S R t b coefficients limit points", geometry=CRACKS)
_METHODS = ("exact", "original")
_KEYS = {
    "beam": _keys(
        _ALWAYS + "elements",
        method=_METHODS,
        material=_keys("E nu density alpha yield_stress"),
        span=_keys("length", section=_SECTION, section_end=_SECTION),
        support=_SUPPORT,
        load=_keys(
            "x P M q q_end from to dT",
            type=("point", "distributed", "moment", "self_weight", "thermal"),
        ),
    ),
    "shell": _keys(
        _ALWAYS + "elements axial_force closed",
        method=_METHODS,
        material=_keys("E nu density alpha yield_stress"),
        span=_keys("length radius radius_end thickness thickness_end pressure pressure_end dT"),
        support=_SUPPORT,
        load=_keys("x P M towards", type=("ring", "moment", "self_weight")),
    ),
    "kt": _keys(
        _ALWAYS + "D d h c r a b L t stress force moment torque yield_stress",
        shape=SHAPES,
        load=LOADS,
    ),
    "sif": _keys(_ALWAYS + "stress force moment pressure yield_stress", crack=_CRACK),
    "life": _keys(
        _ALWAYS + "load repeat ignore_compression a_final K_c allowable",
        crack=_CRACK,
        law=_keys("C m n A E dK_th dK_c K_c points K_unit rate_unit", type=LAWS),
        block=_keys("max min cycles"),
    ),
}


def check_supported(case: Case) -> None:
    if case.program not in PARTS:
        reason = Text("リストがあるのは {names} です", "there are listings of {names} only")
        raise refusal(reason.format(names=", ".join(PARTS)), ("program",))
    _check(case.model_dump(by_alias=True, exclude_defaults=True), _KEYS[case.program], ())
    if apexes := getattr(case, "apexes", None):
        raise refusal(
            Text("原論文のプログラムに頂点はありません", "the paper's program had no apex"),
            apexes[0],
        )


def _check(value: Any, allowed: Any, path: KeyPath) -> None:
    if allowed is None:
        return
    if isinstance(value, Mapping):
        for key, inner in value.items():
            if key not in allowed:
                reason = Text(
                    "原論文のプログラムにない項目です", "the paper's program had no such input"
                )
                raise refusal(reason, (*path, key))
            _check(inner, allowed[key], (*path, key))
    elif isinstance(value, Sequence) and not isinstance(value, str):
        for index, inner in enumerate(value):
            _check(inner, allowed, (*path, index))
    elif value not in allowed:
        reason = Text(
            "原論文のプログラムに {name} はありません", "the paper's program had no {name}"
        )
        raise refusal(reason.format(name=value), path)
