"""The figures and tables of Lei, Wang and Mi's lap joint, all from one solution of the example."""

from dataclasses import replace

import numpy as np

from hipet86.calc.fem.space import von_mises
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Grid, Notes, Series, Stack
from hipet86.drawing.scene import Box, Colour, Dash
from hipet86.files.cases import examples, read_case
from hipet86.handbook.agreement import agreement_graph
from hipet86.handbook.meshes.pictures import contour_picture, mesh_picture
from hipet86.paper.live import Drawn, example, values
from hipet86.programs.lap_joint.analysis import Analysis, analyse, life
from hipet86.programs.lap_joint.case import FINENESS, LapJointCase
from hipet86.programs.lap_joint.report import close_windows
from hipet86.programs.lap_joint.sketch import side_view, weld_sketch

TESTED_MODES = ("II", "III", "III", "III", "II", "I", "I", "I", "I")  # Table 3, from 6 kN down
FITTED_LENGTH = 0.045  # mm; fitted to the four highest loads, as the paper's element size is lost
CONTOUR_LOAD = 5000.0
LOW_CYCLE_LOAD = 3000.0  # and above: where the lower sheet broke in every test
_ROOT, _CREST = Text("前進側の根元", "Advancing root"), Text("後退側の頂", "Retreating crest")
_FITTED = Text("根元、合わせ込み", "Root, fitted")


def joint(fitted: bool = False) -> LapJointCase:
    case = read_case(examples()["lap-joint"].path)
    assert isinstance(case, LapJointCase)
    return case.model_copy(update={"averaging_length": FITTED_LENGTH}) if fitted else case


def solution(case: LapJointCase) -> Analysis:
    return analyse(case, case.loads, FINENESS[case.mesh])


def lives(place: str, fitted: bool = False) -> Array:
    """In the order of Table 3."""
    case = joint(fitted)
    spots = solution(case).spots
    return np.array([life(case, spots[load][place]) for load in case.loads])


def first_to_crack(fitted: bool = False) -> list[str]:
    """Mode I or II, between the two places that the paper compares."""
    pairs = zip(lives("retreating_crest"), lives("advancing", fitted), strict=True)
    return ["I" if crest < root else "II" for crest, root in pairs]


def _weld(case: LapJointCase) -> Box:
    reach, top = case.shoulder / 2 + 0.75 * case.thickness, case.thickness + case.root_radius
    return Box(-reach, -top, reach, top)


def _specimen() -> Drawn:
    case = joint()
    sketch, half, track = side_view(case), case.overlap / 2, case.shoulder / 2
    end, near, far = half + case.free_length, 10.0, 10 + case.width  # the plan stands above
    sketch.polygon([(-half, near), (end, near), (end, far), (-half, far)])
    sketch.line([(-half, near), (-end, near), (-end, far), (-half, far)])
    sketch.line([(half, near), (half, far)], dash=Dash.DASHED)
    sketch.section([(-track, near), (track, near), (track, far), (-track, far)])
    sketch.dimension((-track, far), (track, far), short(case.shoulder), "n", 8)
    sketch.dimension((end, near), (end, far), short(case.width), "e")
    sketch.label((-end / 2, 0, 0, 3), "t=" + short(case.thickness), "n", Colour.YELLOW)
    return Drawn(sketch, {})


def _modes() -> Drawn:
    case = joint()
    top, r = case.thickness + case.root_radius, case.root_radius
    crest, root = case.retreating, case.advancing
    upper = [(crest.crest, crest.height + r), (crest.crest, top - case.plunge)]
    lower = [(-root.crest, root.height - r), (-root.crest, -top)]
    sketch = weld_sketch(case, dimensioned=False)
    for crack, name, side in ((upper, "I", "n"), (lower, "II", "s")):
        x, y = np.linspace(crack[0], crack[1], 9).T
        sketch.line(np.column_stack([x + 0.07 * np.sin(np.arange(9) * np.pi / 2), y]), Colour.RED)
        sketch.label(crack[1], Text("モード ", "Mode ") + name, side, Colour.RED)
    key = [
        Text("I: 上板。後退側のフックの頂から", "I: the upper sheet, from the retreating crest"),
        Text("II: 下板。前進側のフックの根元から", "II: the lower sheet, from the advancing root"),
        Text("III: その両方", "III: both"),
    ]
    return Drawn(Stack([sketch, Notes(key)]), {})


def _tests() -> Drawn:
    case = joint()
    ours, fitted = first_to_crack(), first_to_crack(fitted=True)
    rows: list[list[Words]] = []
    for n, (load, cycles) in enumerate(zip(case.loads, case.tested or (), strict=True)):
        stress = load / (case.width * case.thickness)
        nominal = f"{stress:.2f}", f"{stress * (1 - case.R) / 2:.2f}"
        modes = TESTED_MODES[n], ours[n], fitted[n]
        rows.append([f"{load / 1000:.1f}", *nominal, f"{cycles:.0f}", *modes])
    header: list[list[Words]] = [
        ["P", "σmax", "σa", Text("実験寿命", "Tested"), *[Text("モード", "Mode")] * 3],
        [
            *("(kN)", "(MPa)", "(MPa)", Text("", "life")),
            *(Text("実験", "tested"), Text("計算", "ours"), Text("合わせ込み", "fitted")),
        ],
    ]
    note = Text(
        "計算のモードは、頂 (I) と根元 (II) のうち先にき裂が出る方。III はその両方。"
        "合わせ込みは、根元を {length} mm 角で平均したもの。",
        "Our mode is whichever cracks first, the crest (I) or the root (II); III is both. "
        "The fitted one takes the root's mean over a {length} mm square.",
    ).format(length=FITTED_LENGTH)
    numbers = {
        name: sum(tested in (own, "III") for tested, own in zip(TESTED_MODES, found, strict=True))
        for name, found in (("agree", ours), ("agree_fitted", fitted))
    }
    return Drawn(Stack([Grid(rows, header, "r"), Notes(["", note], Colour.CYAN)]), numbers)


def _sn_curve() -> Drawn:
    solved = example("lap-joint-tests")
    found = {key: f"{values(solved)[key]:.3f}" for key in ("exponent", "log_constant")}
    return Drawn(solved.result.pages[0].body, found)


def _model() -> Drawn:
    case = joint()
    space = solution(case).space
    panel = Stack([weld_sketch(case), mesh_picture(space, _weld(case))])
    return Drawn(panel, {"elements": f"{len(space.elements):,}", "nodes": f"{len(space.points):,}"})


def equivalent_stresses(load: float) -> tuple[Array, Array]:
    """The nodes, and von Mises's stress at each."""
    analysis = solution(joint())
    return analysis.space.points, von_mises(analysis.outcomes[load].stresses[0])


def _contours() -> Drawn:
    case = joint()
    analysis, (points, stresses) = solution(case), equivalent_stresses(CONTOUR_LOAD)
    windows = [_weld(case), *close_windows(case, analysis, CONTOUR_LOAD)]
    picture = contour_picture(analysis.space, stresses, windows, "MPa")
    assert isinstance(picture, Beside)
    whole, root, crest, legend = picture.panels
    numbers: dict[str, object] = {}
    for name in ("advancing", "retreating_crest", "retreating_tip"):
        spot = analysis.spots[CONTOUR_LOAD][name]
        near = np.hypot(*(points - spot[:2]).T) < 4 * case.root_radius
        numbers[name] = f"{stresses[near].max():.0f}"
    return Drawn(Beside([Stack([whole, Beside([root, crest])]), legend], [10, 2]), numbers)


def _constants() -> Drawn:
    metal = joint().metal
    constants: list[list[Words]] = [
        [symbol, short(value), unit]
        for symbol, value, unit in (
            ("σf'", metal.sigma_f, "MPa"),
            ("εf'", metal.epsilon_f, ""),
            ("b", metal.b, ""),
            ("c", metal.c, ""),
            ("E", metal.E, "MPa"),
            ("K'", metal.K, "MPa"),
            ("n'", metal.n, ""),
        )
    ]
    cycles = np.geomspace(10, 1e7, 60)
    elastic = metal.sigma_f**2 / metal.E * (2 * cycles) ** (2 * metal.b)
    plastic = metal.sigma_f * metal.epsilon_f * (2 * cycles) ** (metal.b + metal.c)
    graph = Graph(
        Axis(Text("き裂発生寿命 N", "Life to a crack N"), log=True),
        Axis("σmax·εa", "MPa", log=True),
        [Series(cycles, elastic + plastic, Text("式 (5)", "eq. 5"))],
    )
    return Drawn(Beside([graph, Grid(constants, align="lrl")], [2, 1]), {})


def _prediction() -> Drawn:
    case = joint()
    tested, low = np.array(case.tested), np.array(case.loads) >= LOW_CYCLE_LOAD
    found = {
        "crest": Series(tested, lives("retreating_crest"), _CREST, Colour.YELLOW, None, "triangle"),
        "root": Series(tested, lives("advancing"), _ROOT, Colour.CYAN, None, "circle"),
        "fitted": Series(tested, lives("advancing", True), _FITTED, Colour.MAGENTA, None, "square"),
    }
    numbers: dict[str, object] = {}
    for name, series in found.items():
        ratios = series.y / tested
        numbers[f"{name}_least"] = short(ratios[low].min(), 2)
        numbers[f"{name}_most"] = short(ratios[low].max(), 3)
        numbers[f"{name}_last"] = short(ratios[-1], 2)
    graph = agreement_graph(list(found.values()))
    graph = replace(graph, x=replace(graph.x, low=tested.min() / 2))
    return Drawn(graph, numbers | {"length": FITTED_LENGTH})


DIAGRAMS = {
    "specimen": _specimen,
    "modes": _modes,
    "tests": _tests,
    "sn_curve": _sn_curve,
    "model": _model,
    "contours": _contours,
    "constants": _constants,
    "prediction": _prediction,
}
