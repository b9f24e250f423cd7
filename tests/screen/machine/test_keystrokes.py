import pytest

from hipet86 import InputError
from hipet86.screen.machine.events import Click, Key, Typed
from hipet86.screen.machine.keystrokes import parse_keys


def test_a_keystroke_file():
    text = "format = 2\n# a comment\n a b<enter>\n<Less><Click 3 4>"
    assert parse_keys(text) == [*map(Typed, "a b"), Key.ENTER, Typed("<"), Click(3, 4)]


@pytest.mark.parametrize(
    ("text", "message"),
    [("1\n<Entr>", "line 2: .*did you mean <Enter>"), ("format = 3", "newer"), ("<F5", "no key")],
)
def test_a_bad_one_names_its_line(text, message):
    with pytest.raises(InputError, match=message):
        parse_keys(text)
