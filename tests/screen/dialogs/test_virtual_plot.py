import pytest

from hipet86.core.text import LANGUAGES
from tests.support import User

RESULT = "<F3>stepped-shaft<Enter>"


@pytest.mark.parametrize("lang", LANGUAGES)
def test_view_and_the_lever_hold_the_pen_until_both_are_cleared(lang):
    user = User(lang)
    user.type(RESULT + "<F7>")
    assert "ESC.O → 16" in user.type("v")
    assert "ESC.O → 32" in user.type("l")
    user.type("l")
    user.app.view.tick(1e4)
    assert not user.app.view.finished
    assert "ESC.O" not in user.type("v")
    user.app.view.tick(1e4)
    assert user.app.view.finished
