import pytest

from hipet86.output.image import PALETTES
from tests.support import User


def test_at_period_speed_a_graph_grows_into_the_same_picture():
    user = User()
    user.type("<F3>cantilever<Enter>")
    whole = user.app.render().graphics
    user.type("<F2>S<Enter>3<Enter><Enter><Enter>Y<Enter>")
    user.app.tick(0)
    user.type("<F5>")
    inked = []
    while user.app.animated:
        inked.append((user.app.render().graphics > 0).sum())
        user.app.tick(0.5)
    assert len(inked) > 3 and inked == sorted(inked) and inked[0] < inked[-1] / 2
    assert (user.app.render().graphics == whole).all()


@pytest.mark.parametrize("monitor", ["green", "amber"])
def test_a_monochrome_tube_keeps_the_colours_apart(command, tmp_path, monitor):
    from PIL import Image

    command("open", "reducer", "--monitor", monitor, "--screenshot", tmp_path / "a.png")
    shown = {colour for _, colour in Image.open(tmp_path / "a.png").getcolors()}
    assert len(shown) >= 6 and shown <= set(map(tuple, PALETTES[monitor].tolist()))
