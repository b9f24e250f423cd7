import pytest

from hipet86.core.text import LANGUAGES
from hipet86.screen.teaching.lesson import COUNTS
from tests.support import User


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_lesson_shows_first_order_convergence(lang):
    user, gaps = User(lang), {}
    user.type("L<Enter><Left><Left><Left>")
    for count in COUNTS:
        assert user.app.view.elements == count
        line = next(
            item.text
            for item in user.app.render().labels
            if f"{count}" in item.text and "%" in item.text
        )
        gaps[count] = float(line.split("%")[0].split()[-1])
        user.type("<Right>")
    assert gaps[256] / gaps[512] == pytest.approx(2, abs=0.05)
    user.type("<Enter>")
    assert user.values["gap"] == pytest.approx(gaps[512], rel=0.01)
