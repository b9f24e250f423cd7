import pytest

import hipet86
from hipet86.programs.life import PROGRAM
from tests.support import User


def test_from_the_menu_to_a_life():
    user = User()
    user.type("6<Enter>")
    offered = hipet86.run({"program": "life", **PROGRAM.starter}).values
    assert user.accept_all() == offered


def test_a_block_is_added_and_lengthens_the_life():
    user = User("ja")
    user.type("6<Enter>")
    constant = user.accept_all()["cycles"]
    user.type("2<Enter>")
    while "応力パターン" not in user.type("").splitlines()[0]:
        user.type("<Enter>")
    user.type("<Enter>A<Enter>1<Enter>0<Enter>7000<Enter>")
    # The new block is below the threshold, so it only adds its own cycles to each pass.
    assert user.accept_all()["cycles"] == pytest.approx(constant + 7000 * (constant // 1e5))
