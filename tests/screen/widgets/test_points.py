"""Lists of points, typed or read from a file, on the graph of a user's F."""

import pytest

from hipet86.screen.dialogs.data_file import ColumnPicker
from hipet86.screen.widgets.points import PointsView
from tests.support import User


@pytest.fixture(params=["en", "ja"])
def user(request):
    user = User(request.param)
    user.put_file("f.csv", "time,ratio,F\n0,0.1,1.1\n1,0.3,1.3\n2,0.5,1.9\n")
    user.type("4<Enter>3<Enter>")
    return user


def points(user):
    return user.app.work.draft["crack"]["points"]


def test_points_are_added_in_order_changed_and_deleted(user):
    user.type("C<Enter>Y<Enter>")
    user.type("0.5 2<Enter>０．１　１．２<Enter>0.3, 1.5<Enter>")
    assert points(user) == [[0.1, 1.2], [0.3, 1.5], [0.5, 2]]
    user.type("1<Enter>0.6 3<Enter>D2<Enter>")
    assert points(user) == [[0.3, 1.5], [0.6, 3]]


@pytest.mark.parametrize("typed", ["0.5 x", "1 2 3", "nan 1", "1e308 1", "D99"])
def test_a_bad_point_stays_on_the_prompt(user, typed):
    before = list(points(user))
    user.type(f"{typed}<Enter>")
    assert user.app.message and user.app.view.editor.text == typed
    assert points(user) == before


def test_too_few_points_do_not_lead_on(user):
    user.type("C<Enter>Y<Enter>0.1 1<Enter><Enter>")
    assert user.app.message and isinstance(user.app.view, PointsView)


def test_columns_are_picked_from_a_preview_and_replace_only_when_agreed(user):
    before = list(points(user))
    assert "ratio" in user.type("F<Enter>1<Enter>")
    user.type("2<Enter>3<Enter><Enter>")
    assert points(user) == before
    user.type("F<Enter>f.csv<Enter>2<Enter>3<Enter>Y<Enter>")
    assert points(user) == [[0.1, 1.1], [0.3, 1.3], [0.5, 1.9]]


def test_a_column_that_is_not_there_is_refused(user):
    user.type("F<Enter>1<Enter>4<Enter>")
    assert user.app.message and isinstance(user.app.view, ColumnPicker)
    user.type("<Esc>")
    assert isinstance(user.app.view, PointsView)
