import pytest

from hipet86.core.host import MemoryHost
from hipet86.core.text import LANGUAGES, cells, say
from hipet86.drawing.scene import Colour
from hipet86.files.devices import PlotterSetup
from hipet86.screen.app import App
from hipet86.screen.dialogs.results import ResultView
from hipet86.screen.dialogs.virtual_plot import VirtualPlotView
from hipet86.screen.machine.events import Key, Typed
from hipet86.screen.machine.keystrokes import keys_text, parse_keys
from tests.support import User


def wait(app, seconds):
    for _ in range(round(seconds * 10)):
        app.tick(0.1)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_demo_solves_all_four_programs_and_ends_on_the_plotter(lang):
    user, solved = User(lang), []
    user.type("D<Enter>")
    for step in user.app.tour.steps[1:]:
        assert say(step.caption, lang) in user.type("<Right>")
        assert cells(say(step.caption, lang)) <= 78
        assert user.app.message is None or user.app.message.colour != Colour.RED
        if isinstance(user.app.view, ResultView):
            solved.append(user.app.view.solved.entry.name)
        solved += ["sif"] * (user.app.view.overlay and user.app.work.entry.name == "sif")
    assert set(solved) == {"beam", "shell", "kt", "sif", "life"}
    assert isinstance(user.app.view, VirtualPlotView)


def test_it_runs_by_itself_and_never_reaches_the_viewers_plotter():
    user = User(app=App.as_last_left("en", MemoryHost()))
    user.app.settings.plotter = PlotterSetup(port="nowhere")
    user.type("D<Enter>")
    wait(user.app, 300)
    assert user.app.tour is None and user.app.view.finished
    assert user.app.settings.plotter.port == "nowhere" and not user.host.entries(
        user.host.settings_folder
    )


def test_pause_back_loop_and_taking_over():
    user = User()
    user.app.begin_tour(parse_keys("<Caption a><F2>1<Enter><Caption b>Mine<Enter><Caption c><F5>"))
    first = user.type("<Right>")
    wait(user.app, 30)
    assert user.type("") == first
    assert "Mine" in user.type("<Right>")
    assert user.type("<Left>") == first
    user.type("L<Space>")
    wait(user.app, 60)
    user.type("<Right><Right><Right><Esc>")
    assert user.app.tour is None and user.app.work.draft["title"] == "Mine"
    assert "Point" in user.type("") and "Deflection" in user.type("1<Enter><Enter>")


def test_a_recording_plays_back_to_the_same_result():
    user = User()
    user.type("R<Enter><Enter>")
    user.click("Beams")
    user.type("a<Space><Less>b<Hash><Enter>70000<Enter>")
    values = user.accept_all()
    user.type("<F2>R<Enter>")
    pupil = User("ja", host=user.host)
    pupil.type("P<Enter><Enter>")
    wait(pupil.app, 120)
    pupil.type("<F5>")
    assert (pupil.values, pupil.app.work.draft["title"]) == (values, "a <b#")


def test_the_command_records_from_a_case(command, tmp_path):
    keys, record, shots = tmp_path / "k", tmp_path / "r", [tmp_path / "1.png", tmp_path / "2.png"]
    keys.write_text("<Down><F9>")
    command(
        "open", "reducer", "--keys", keys, "--record", record, "--lang=en", "--screenshot", shots[0]
    )
    command("open", "--keys", record, "--record", keys, "--lang=en", "--screenshot", shots[1])
    assert shots[0].read_bytes() == shots[1].read_bytes()


def test_any_typing_survives_the_file():
    events = [*map(Typed, "format = 2"), Key.ENTER, *map(Typed, "#漢\u3000<>"), Key.F5]
    assert parse_keys(keys_text(events)) == events


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ("4<Enter><Enter>2<Enter>", ["Crack length", "2.02a/W", "a/W < 1"]),
        ("<F3>stepped-shaft<Enter>", ["Range: ", "Point: "]),
        ("<F3>three-blocks<Enter>", ["da/dN = A((ΔK-ΔKth)/(E(1-R)))²"]),
    ],
)
def test_help_has_the_fields_the_equation_and_its_range(keys, told):
    text = User().type(keys + "<F1>")
    assert all(words in text for words in told), text
