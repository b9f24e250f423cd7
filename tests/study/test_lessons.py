"""The course from the keyboard, teachers' own files, and worksheets."""

import json
import re
from math import pi

import pytest

import hipet86
from hipet86.cli.main import main
from hipet86.study.lesson import load_lesson
from hipet86.study.lesson_file import bundled_lessons
from hipet86.study.worksheet import deal, sheets_text
from tests.support import User

OWN = """
title = "Own"
case = "cantilever"
turn = "P"
[[question]]
text = "Moment under {P}?"
given = { P = 1000 }
answer = "max_moment"
explanation = "It is {answer}."
"""


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize(("number", "name"), list(enumerate(bundled_lessons(), start=1)))
def test_every_screen_of_a_lesson(number, name, lang):
    user = User(lang)
    user.type(f"C<Enter>{number}<Enter>")
    exercises = user.app.view.lesson.exercises
    assert {exercise.problem.answer is None for exercise in exercises} == {True, False}
    for exercise in exercises:
        answer, right = exercise.problem.answer, exercise.problem.question.right
        user.type(f"{right}<Enter><Up>" if right else f"<Up>{answer:.3g}")
        assert user.app.message is None
        assert re.search("Right|正解です", user.type("<Enter>"))
        user.type("<Enter>")
    assert [(a["lesson"], a["right"]) for a in user.app.answers] == [(name, True)] * len(exercises)


def test_the_order_is_predict_try_learn_and_a_number_has_two_tries():
    user = User()
    user.app.open_lesson("toughness")
    assert "Predict before" in user.type("<Up>")
    assert "from 1 to 3" in user.type("4<Enter>")
    assert "Not so" not in user.type("3<Enter>")
    assert "Turn it first" in user.type("<Enter>")
    assert "Not so. It is: doubles" in user.type("<Up><Enter>")
    assert "must be a number" in user.type("<Enter>long<Enter>")
    assert "Too high" in user.type("26<Enter>")
    assert "Right" in user.type("2.5 cm<Enter>")
    assert json.loads(json.dumps(user.app.answers)) == [
        {"lesson": "toughness", "question": 1, "given": 3, "right": False},
        {"lesson": "toughness", "question": 2, "given": 26, "right": False},
        {"lesson": "toughness", "question": 2, "given": 25, "right": True},
    ]
    assert "1/3 right" in user.type("<Esc>C<Enter>")


def test_a_teachers_file_opens_from_the_host():
    user = User()
    user.put_file("own.toml", OWN)
    assert "Moment under 1000 N?" in user.type("C<Enter>F<Enter>own<Enter>")
    assert "Too low" in user.type("1000*2000<Enter>")
    assert "Not so. It is: 1e7 N·mm" in user.type("1<Enter>")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("title", "titel", "titel: unknown key; did you mean title"),
        ('title = "Own"', "title = 3", "title: must be a table"),
        ('"Own"', '{ en = "Own" }', "title.ja: a value is required"),
        ('"cantilever"', '"cantilver"', "case: .*did you mean cantilever"),
        ('"cantilever"', '{ program = "beam" }', "case.*required"),
        ('turn = "P"', 'turn = "PP"', r"question\[1\].turn: PP: there is no such input"),
        ('turn = "P"', "", "must name the input"),
        ('turn = "P"', 'turn = "P"\nfigures = [[9, 1]]', "page 9 has no figure 1"),
        ('turn = "P"', 'turn = "P"\nformat = 2', "format: must be at most 1"),
        ("{P}", "{force}", r"question\[1\].text: force"),
        ("P = 1000", "length = -1", r"question\[1\].given.*greater than 0"),
        ("{ P = 1000 }", "3", r"question\[1\].given: must be a table"),
        ('"max_moment"', '"moment"', r"answer: moment: .*max_moment"),
        ('answer = "max_moment"', "", "either choices or answer"),
        ('answer = "max_moment"', 'choices = ["a", "b"]\nright = 3', "right choice, 1 to 2"),
        ("explanation", "worksheet = { q = [1, 2, 1] }\nexplanation", "neither given nor goal"),
        ("explanation", "worksheet = { P = [1, 2, 0] }\nexplanation", "least, most, step"),
        ("Moment", "word " * 130, "text: is 2 lines too long"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named(old, new, words):
    user = User()
    user.put_file("own.toml", OWN.replace(old, new))
    with pytest.raises(hipet86.InputError, match=f"own.toml: .*{words}"):
        user.app.open_lesson(user.host.cases_folder / "own.toml")
    assert "Main menu" in user.type("")


def test_the_course_moves_nothing_on_the_released_menu():
    assert "Files and examples" not in User().type("<Click 400 168>")  # its row before the course
    old = User()
    old.app.keys_format = 1
    old.type("<Down>" * 17)
    assert old.app.view.choices[old.app.view.selected].key == "F"
    old.type("<Up>")
    assert old.app.view.choices[old.app.view.selected].key == "P"


def test_the_key_answers_each_students_own_numbers(tmp_path):
    assert main(["worksheet", "toughness", "--students", "12", "-o", str(tmp_path)]) == 0
    pages = (tmp_path / "toughness-sheets.txt").read_text("utf-8").split("\f")
    key = re.findall(r"2\. ([\d.]+) mm", (tmp_path / "toughness-key.txt").read_text("utf-8"))
    asked = [re.search(r"toughness of (\d+) MPa√m carries (\d+)", page).groups() for page in pages]
    assert len(set(asked)) == len(key) == 12
    for (toughness, stress), answer in zip(asked, key, strict=True):
        expected = 1000 / pi * (int(toughness) / int(stress)) ** 2
        assert float(answer) == pytest.approx(expected, rel=0.01)
    assert main(["worksheet", "toughness", "--students", "500", "-o", str(tmp_path)]) == 2


@pytest.mark.parametrize("name", bundled_lessons())
def test_every_lesson_makes_worksheets(name):
    lesson = load_lesson(bundled_lessons()[name])
    text = sheets_text(lesson, deal(lesson, 3, seed=1), "ja")
    assert len({page.split("\n", 2)[2] for page in text.split("\f")}) == 3
    assert "{" not in text
