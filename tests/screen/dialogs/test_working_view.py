"""The working on the screen and on paper."""

import pytest

import hipet86
from hipet86.cli.main import main
from hipet86.output.working import with_working
from hipet86.programs.menu import solve
from tests.support import User


@pytest.mark.parametrize("lang", ["ja", "en"])
@pytest.mark.parametrize(
    "example",
    ["continuous-beam", "reducer", "stepped-shaft", "surface-flaw", "growth-fit", "three-blocks"],
)
def test_the_first_and_last_steps_fit_the_screen(example, lang):
    user = User(lang)
    assert " 1/" in user.type(f"<F3>{example}<Enter><F5>H<Enter>")
    count = len(user.app.view.steps)
    for key in ["<Down>" * 3, "<End>", "<Up><Up>"]:
        user.type(key)
    assert f" {count - 2}/{count}" in user.type("")


def test_l_lists_the_lines_of_the_step_and_e_exports_it():
    user = User()
    assert "Field matrix T1" in user.type("<F3>cantilever<Enter><F5>H<Enter><Down><Down><Down>")
    listing = user.type("L")
    assert "LIST 2000-" in listing
    assert "Eq. 9" in listing
    user.type("<Esc>Eworked.txt<Enter>")
    with user.host.open(user.host.cases_folder / "worked.txt") as file:
        assert b"Field matrix T1" in file.read()


def test_the_command_adds_the_working_and_other_units_leave_its_sums_alone(capsys):
    main(["run", "surface-flaw", "--working", "--units", "us", "--lang", "en"])
    assert "K = 150×0.13729×0.95038 = 19.572 MPa√m" in capsys.readouterr().out


def test_the_pdf_holds_each_step():
    sheet = pytest.importorskip("hipet86.output.modern.calculation_sheet")
    worked = with_working(solve(hipet86.load("stepped-shaft")))
    texts = [label.text for scene in sheet.sheet_scenes(worked, "en") for label in scene.labels]
    assert {"Working 4/4: The peak stress", "σn = 32M/(πd³)"} <= set(texts)
