"""The BASIC listings, run by PC-BASIC, against the Python."""

import io
import re
from types import SimpleNamespace

import numpy as np
import pcbasic
import pytest
from pydantic import create_model

import hipet86
from hipet86.calc.crack import intensity
from hipet86.forms.fields import specs
from hipet86.handbook.cracks.gallery import KINDS
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.output.basic import supported
from hipet86.output.basic.listing import PARTS, listing_lines, program_lines
from hipet86.output.basic.program import basic_program
from hipet86.programs.menu import solve

STEEL = {"E": 206000, "density": 7850, "alpha": 1.2e-5}
PARIS = {"type": "paris", "C": 6.9e-12, "m": 3}
KIMOTO = {"type": "kimoto", "E": 206000, "dK_th": 2.5}


def case(program, **keys):
    return {"format": 1, "program": program, **keys}


def life(**keys):
    usual = {
        "crack": {"geometry": "centre_crack", "a": 4, "W": 100},
        "law": PARIS,
        "block": [{"max": 120, "min": 20}],
        "a_final": 12,
    }
    return case("life", **{k: v for k, v in (usual | keys).items() if v is not None})


def blocks(*rows):
    return [dict(zip(("max", "min", "cycles"), row, strict=True)) for row in rows]


def tube(length=200, **keys):
    span = [{"length": length, "radius": 500, "thickness": 10, "pressure": 1}]
    usual = {"span": span, "support": [{"x": 0, "type": "fixed"}], "method": "original"}
    return case("shell", material=STEEL | {"nu": 0.3}, **usual | keys)


def beam(section=None, **keys):
    usual = {
        "span": [{"length": 1000, "section": section or {"shape": "circle", "d": 40}}],
        "support": [{"x": 0, "type": "fixed"}],
        "load": [{"type": "self_weight"}, {"type": "point", "x": 1000, "P": 100}],
    }
    return case("beam", material=STEEL, **usual | keys)


@pytest.fixture(autouse=True)
def no_yielding(monkeypatch):
    """PC-BASIC gives up the processor at each statement, which is slow on a busy machine."""
    monkeypatch.setattr("pcbasic.basic.eventcycle.time", SimpleNamespace(sleep=lambda _: None))


def interpret(program, folder):
    """What the program prints, and the dots on its screen."""
    (folder / "CASE.BAS").write_bytes(program)
    printed = io.BytesIO()
    options = {"devices": {"C": str(folder)}, "current_device": "C", "input_streams": None}
    with pcbasic.Session(output_streams=printed, **options) as session:
        session.execute('RUN "CASE.BAS"')
        return printed.getvalue().decode("ascii", "replace"), np.array(session.get_pixels())


def agree(sources, folder, needed):
    """Run the cases in one program. Every value that it prints is the Python's, to 0.5 %."""
    cases = [solve(hipet86.load(source)) for source in sources]
    text, _ = interpret(basic_program(cases, graph=False), folder)
    assert not re.search(r"Overflow|Division by zero| in \d+", text), text
    outputs = text.split("HIPET-86")[1:]
    assert len(outputs) == len(cases)
    for source, solved, output in zip(sources, cases, outputs, strict=True):
        expected = {value.quantity.name: value.value for value in solved.result.values}
        found = dict(re.findall(r"(\w+) = (\S+)", output))
        assert set(needed.split()) <= set(found), output
        for name, word in found.items():
            if not isinstance(expected[name], int | float):
                assert word == (expected[name] or "null"), (name, source)
            elif name.endswith("_x"):  # a place is judged against the whole length
                length = sum(span.length for span in solved.case.span)
                assert float(word) == pytest.approx(expected[name], abs=0.005 * length), name
            else:
                assert float(word) == pytest.approx(expected[name], rel=0.005), (name, source)


def test_beams(tmp_path):
    flanged = {"b": 60, "h": 100, "tw": 6, "tf": 9}
    sections = [
        {"shape": "rectangle", "b": 30, "h": 60},
        {"shape": "pipe", "d": 60, "t": 5},
        {"shape": "box", "b": 40, "h": 60, "t": 4},
        *({"shape": shape, **flanged} for shape in ("I", "T", "channel")),
        {"shape": "given", "A": 900, "I": 5e5, "Z": 1.4e4},
    ]
    taper = {"length": 1000, "section": {"shape": "circle", "d": 40}}
    taper["section_end"] = {"shape": "circle", "d": 36}
    everything = beam(
        span=[{"length": 2000, "section": sections[0]}, taper],
        support=[
            {"x": 0, "type": "guided", "k": 500, "settlement": 1},
            {"x": 900, "type": "pinned", "k_rot": 1e7, "settlement": 0.5},
            {"x": 1300, "type": "hinge"},
            {"x": 2200, "type": "fixed"},
            {"x": 3000, "type": "spring", "k": 200, "k_rot": 1e6},
        ],
        load=[
            {"type": "distributed", "q": 1, "q_end": 4, "from": 200, "to": 1700},
            {"type": "moment", "x": 500, "M": 2e5},
            {"type": "thermal", "dT": 30, "from": 900},
        ],
    )
    few = {"method": "original", "elements": 3}
    sources = ["cantilever", "continuous-beam", everything | few]
    sources += [beam(section, **few) for section in sections]
    agree(sources, tmp_path, "max_deflection max_moment max_stress")


def test_shells(tmp_path):
    cone = {"length": 130, "radius": 520, "radius_end": 500, "thickness": 12, "thickness_end": 9}
    everything = tube(
        span=[
            {"length": 150, "radius": 500, "thickness": 10, "pressure": 1, "dT": 20},
            cone | {"pressure": 1.2, "pressure_end": 0.5},
        ],
        support=[{"x": 33, "type": "pinned"}, {"x": 280, "type": "spring", "k": 50, "k_rot": 1e5}],
        load=[{"type": "ring", "x": 100, "P": 40}, {"type": "moment", "x": 200, "M": 300}],
        elements=10,
    )
    hanging = tube(load=[{"type": "self_weight", "towards": "right"}], elements=8)
    pulled = tube(closed=True, axial_force=2e5, elements=6)
    sources = ["original-method", everything, hanging, pulled]
    agree(sources, tmp_path, "max_stress max_displacement axial_reaction")


def test_enough_elements_reach_the_exact_shell(tmp_path):
    agree(["clamped-cylinder"], tmp_path, "max_stress max_displacement")


def test_every_kt_fit(tmp_path):
    sources = ["stepped-shaft", "plate-with-hole"]
    for name in supported.SHAPES:
        shape = SHAPES[name]
        sizes = {key: size.offer for key, size in shape.sizes.items() if size.offer}
        sizes |= {"t": 5} if "t" in shape.sizes else {}
        for load, loading in shape.loads.items():
            action = {"tension": "force", "bending": "moment", "torsion": "torque"}[load]
            amount = {"stress" if shape.unbounded else action: 1000}
            source = case("kt", shape=name, load=load, **sizes, **amount)
            if loading.fit.sharp_rows:  # both of its tables
                depth = hipet86.load(source).sizes["h"]
                sources += [source | {"r": depth / y} for y in (1.5, 2, 3.5)]
            else:
                sources.append(source)
    agree(sources, tmp_path, "Kt")


def test_every_crack(tmp_path):
    cracks = []
    for name in supported.CRACKS:
        offers = {key: spec.about.offer for key, spec in specs(KINDS[name]).items()}
        crack = {key: offer for key, offer in offers.items() if offer} | {"geometry": name}
        cracks += [crack, crack | {"a": crack["a"] * (0.55 if "cylinder" in name else 1.4)}]
    surface = {"a": 9, "c": 6, "t": 20, "W": 60}  # deeper than it is long
    cracks += [surface | {"geometry": name} for name in ("surface_crack", "surface_crack_bending")]
    cracks += [
        {"geometry": "eccentric_crack", "a": 0.9 * b, "b": b, "W": 100} for b in (12, 45, 50)
    ]
    cracks.append({"geometry": "hole_two_cracks", "a": 3, "R": 10, "W": 50})
    sources = [case("sif", crack=crack, stress=50) for crack in cracks]
    bundled = ["centre-crack", "compact-specimen", "cracked-pipe", "own-factor", "surface-flaw"]
    agree([*bundled, "quartic-factor", *sources], tmp_path, "F K")


def test_every_law(tmp_path):
    laws = [
        PARIS | {"dK_th": 3},
        KIMOTO,
        {"type": "mcevily", "A": 8, "E": 206000, "dK_th": 2.5, "K_c": 22},
        {"type": "walker", "C": 6.9e-12, "m": 3, "n": 0.5},
        {"type": "user", "C": 5e-9, "m": 2.2, "n": 0.8, "dK_th": 2.5, "dK_c": 18},
        PARIS | {"type": "threshold_paris", "dK_th": 8},
        {"type": "forman", "C": 1e-9, "m": 2.8, "K_c": 60},
        {"type": "table", "points": [[5, 1e-9], [14, 1e-8], [40, 9e-7]]},
    ]
    assert tuple(law["type"] for law in laws) == supported.LAWS
    agree([life(law=law) for law in laws], tmp_path, "cycles stop a_final")


def test_bundled_lives(tmp_path):
    names = ["edge-crack-life", "near-threshold", "three-blocks", "surface-crack-life"]
    agree([*names, "allowable-stress"], tmp_path, "cycles stop a_final")


def test_blocks_and_every_way_to_stop(tmp_path):
    wedge = {"geometry": "wedge_loaded_crack", "a": 2, "W": 100}
    sources = [
        life(block=blocks((150, 0, 20000), (60, -40, 50000)), ignore_compression=True),
        life(block=blocks((150, 0, 300), (-10, -50, 100), (80, 0, 900)), K_c=28),
        life(block=blocks((150, 0, 1), (80, 0, 3))),
        life(law=KIMOTO, block=blocks((120, 0, 20000), (20, 0, 1e6)), repeat=False),
        life(law=KIMOTO, block=blocks((10, 0, 1e6))),
        life(law=KIMOTO, crack=wedge, block=blocks((3, 0, 1)), a_final=40),  # it arrests
        life(crack={"geometry": "cylinder_axial_crack", "a": 60, "R": 150, "t": 10}, a_final=900),
        life(crack={"geometry": "embedded_ellipse", "a": 4, "c": 8}),
        life(K_c=5),
    ]
    stops = {hipet86.run(source).values["stop"] for source in sources}
    assert stops == {"length", "fracture", "no_growth", "geometry_limit", "end_of_loading"}
    agree(sources, tmp_path, "cycles stop a_final")


def test_the_file_suits_dos_and_draws_the_curve(tmp_path):
    report = hipet86.run(life(title="き裂"))
    report.save(tmp_path / "life.bas")
    program = (tmp_path / "life.bas").read_bytes()
    assert program.isascii() and program.endswith(b"\r\n\x1a") and len(program) < 60_000
    lines = program[:-3].split(b"\r\n")
    numbers = [int(line.split()[0]) for line in lines]
    assert numbers == sorted(set(numbers)) and max(map(len, lines)) < 255

    _, dots = interpret(program, tmp_path)
    growth = report.tables["growth"]
    # The frame is 248 x 128 dots, for 0 to 400000 cycles and 0 to 15 mm.
    for cycles, a in zip(growth["cycles"], growth["a"], strict=True):
        x, y = round(352 + 248 * cycles / 4e5), round(156 - 128 * a / 15)
        assert dots[y - 1 : y + 2, x].any(), (cycles, a)
    assert dots[29:156, 353:600].astype(bool).mean() < 0.05


def test_a_coefficient_has_one_home(monkeypatch):
    solved = solve(hipet86.load("centre-crack"))
    monkeypatch.setattr(intensity, "CENTRE_CRACK", (1, -0.125, 0.5))
    assert b"DATA 3,1,-0.125,0.5\r\n" in basic_program([solved])


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("weld-a", "program: .*listings of beam"),
        ("bracket-life", "history: .*no such input"),
        (life(yield_stress=900), "yield_stress: .*no such input"),
        ("water-tank", "span: .*single precision.*βL = 36"),
        (tube(elements=3000), "elements: .*2000 elements, not 3000"),
        (
            beam(support=[{"x": x, "type": "spring", "k": 1e9} for x in (0, 300, 600, 900)]),
            "support: .*loses its digits",
        ),
        (life(law=KIMOTO | {"dK_th": 11.25}), "crack.a: .*threshold"),
        (life(a_final=4.001), "crack.a: .*less than 0.2 %"),
        (life(block=blocks(*[(100, 0, 1000)] * 51)), "block: .*50 blocks, not 51"),
    ],
)
def test_refusals_name_the_field_and_the_reason(source, reason, tmp_path):
    report = hipet86.run(source)
    with pytest.raises(hipet86.InputError, match=reason):
        report.save(tmp_path / "case.bas")
    assert not list(tmp_path.iterdir())


def test_a_key_added_later_is_refused_only_when_set():
    released = hipet86.load("cantilever")
    later = create_model("Later", __base__=type(released), wind=(float, 0.0))
    supported.check_supported(later(**released.to_draft(), wind=0.0))
    with pytest.raises(hipet86.InputError, match="wind"):
        supported.check_supported(later(**released.to_draft(), wind=3.0))


def test_sections_are_found_by_their_remarks():
    assert all("reconstruction" in program_lines(program)[0] for program in PARTS)
    for program, names in (("kt", supported.SHAPES), ("sif", supported.CRACKS)):
        assert all(len(listing_lines(program, name)) > 1 for name in names)
    assert listing_lines("life", "paris") == ["1100 REM [paris] Eq. 16", "1110 V=LC*DK^LM:RETURN"]
