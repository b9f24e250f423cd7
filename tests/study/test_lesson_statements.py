"""What each bundled lesson says, against the calculation. A test follows its lesson's order."""

from math import exp, pi, sqrt

import pytest
from pytest import approx

import hipet86
from hipet86.study.lesson import load_lesson
from hipet86.study.lesson_file import bundled_lessons


class Taught:
    def __init__(self, name):
        self.lesson = load_lesson(bundled_lessons()[name])
        self.problems = [None, *(exercise.problem for exercise in self.lesson.exercises)]

    def values(self, **changes):
        return hipet86.vary(self.lesson.case, changes).values

    def asked(self, number):
        """The values of the case that a question is about."""
        return hipet86.Report(self.problems[number].solved).values

    def ratio(self, number, name):
        """What the turn that a question asks for does to a value."""
        start = hipet86.Report(self.lesson.exercises[number - 1].start).values
        return self.asked(number)[name] / start[name]

    def right(self, number):
        question = self.problems[number].question
        return question.choices[question.right - 1].en

    def answer(self, number):
        return self.problems[number].answer


@pytest.fixture
def lesson(request):
    return Taught(request.node.name.removeprefix("test_").replace("_", "-"))


def test_no_lesson_goes_unchecked():
    assert {"test_" + name.replace("-", "_") for name in bundled_lessons()} <= set(globals())


def test_beam_depth(lesson):
    first = lesson.values()
    assert first["max_deflection"] == approx(500 * 1000**3 / (3 * 206000 * 20 * 40**3 / 12))
    assert lesson.values(b=40)["max_deflection"] == approx(first["max_deflection"] / 2)
    assert (lesson.right(1), lesson.ratio(1, "max_deflection")) == ("1/8", approx(1 / 8))
    assert (lesson.right(2), lesson.ratio(2, "max_stress")) == ("1/4", approx(1 / 4))
    assert lesson.ratio(2, "max_moment") == approx(1)
    assert lesson.answer(3) == approx(sqrt(6 * 1200 * 1000 / (20 * 120)))


def test_redundancy(lesson):
    stiffness, firm = 206000 * 4.167e6, 4 * 3000**2 / 8
    added = 3 * stiffness * 10 / 3000**2
    assert lesson.asked(1)["max_moment"] == approx(firm + added, rel=1e-4)
    assert lesson.right(1) == "rises" and 1.6 < lesson.ratio(1, "max_moment") < 1.7
    pins = lesson.lesson.case.to_draft()
    pins["support"][0]["type"] = "pinned"
    tilted = hipet86.vary(pins, {"support[2].settlement": 10}).values
    assert tilted["max_stress"] == approx(hipet86.run(pins).values["max_stress"])
    assert lesson.answer(2) == approx(3 * 6.5 * 2600 / 8)
    assert lesson.right(3) == "rises"
    assert lesson.asked(3)["max_moment"] == approx(firm + added * 1.4**3, rel=1e-4)
    assert lesson.answer(4) == approx(3 * 3000**4 / (8 * stiffness), rel=1e-4)
    assert lesson.asked(4)["max_moment"] == approx(4 * lesson.values(q=3)["max_moment"])


def test_edge_zone(lesson):
    assert lesson.right(1) == "twice as wide"
    assert lesson.ratio(1, "max_displacement_x") == approx(2, rel=0.01)
    crest = lesson.values()["max_displacement_x"]
    assert lesson.values(length=1600)["max_displacement_x"] == approx(crest, rel=1e-3)
    assert lesson.answer(2) == approx(pi / 1.285 * sqrt(700 * 8.3), rel=1e-3)
    assert lesson.answer(2) == approx(2.44 * sqrt(700 * 8.3), rel=3e-3)
    over = lesson.values()["max_displacement"] / (500**2 / (206000 * 5)) - 1
    assert over == approx(exp(-pi), rel=1e-3) and round(100 * over) == 4
    for h in (2, 5, 20):
        assert lesson.values(thickness=h)["max_stress"] == approx(1.82 * 500 / h, rel=3e-3)
    assert lesson.answer(3) == approx(1.82 * 2 * 500 / 150, rel=3e-3)


def test_paper_method(lesson):
    first, finer = lesson.values(), lesson.asked(1)
    assert round(first["gap"], 1) == 11.8
    assert (lesson.right(1), lesson.ratio(1, "gap")) == ("about 1/2", approx(0.5, rel=0.03))
    assert lesson.values(elements=160)["gap"] == approx(first["gap"] / 10, rel=0.05)
    assert (lesson.right(2), lesson.ratio(2, "gap")) == ("about doubles", approx(2, rel=0.03))
    assert lesson.asked(2)["gap"] == approx(lesson.values(elements=8)["gap"], rel=1e-3)
    assert lesson.problems[3].is_right(16 * 11.8 / 2 * sqrt(10 / 5))
    left = finer["max_stress"] - finer["exact_max_stress"]
    assert left == approx(first["max_stress"] - finer["max_stress"], rel=0.05)


def test_sharp_corners(lesson):
    assert lesson.right(1) == "nearly doubles" and 1.8 < lesson.ratio(1, "Kt") < 2
    assert lesson.asked(1)["Kt"] == approx(1 + 2 * sqrt(16), rel=0.08)
    assert lesson.right(2) == "The same, 5.3" and round(lesson.values()["Kt"], 1) == 5.3
    assert lesson.asked(2)["Kt"] == approx(lesson.values()["Kt"])
    assert lesson.answer(3) == approx(6 * (2.21 / (240 / 60 - 0.855)) ** 2)


def test_toughness(lesson):
    assert (lesson.right(1), lesson.ratio(1, "K")) == ("doubles", approx(2, rel=2e-3))
    assert lesson.answer(2) == approx(1000 / pi * (70 / 250) ** 2, rel=5e-3)
    assert round(lesson.asked(1)["K"]) == round(lesson.asked(3)["K"]) == 50
    assert lesson.right(3) == "a quarter as long" and lesson.problems[3].solved.case.crack.a == 5


def test_fatigue_life(lesson):
    life = lesson.values()["cycles"]
    assert life == approx(1.32e6, rel=4e-3)
    assert (lesson.right(1), lesson.ratio(1, "cycles")) == ("About 3 mm", approx(0.5, rel=0.01))
    rate = hipet86.run(lesson.lesson.case).tables["growth"]["rate"]
    assert rate[-1] / rate[0] == approx(125, rel=0.01)
    late, early = lesson.values(a_final=50)["cycles"] / life - 1, lesson.ratio(2, "cycles") - 1
    assert round(100 * late) == 7 and round(early / late) == 7
    assert lesson.right(2) == "About 50 %"
    assert early == approx((sqrt(2) - 1) / (1 - 1 / 5), rel=0.01) and round(early, 1) == 0.5
    assert lesson.answer(3) == approx(life / 1.27**3)
    assert lesson.values(max=126)["cycles"] == approx(life / 2, rel=1e-3)
    assert 1.9 < lesson.values(max=80)["cycles"] / life < 2


def test_threshold(lesson):
    first, lower = (
        hipet86.vary(lesson.lesson.case, {"max": s}).tables["growth"]["dK"][0] for s in (52, 46)
    )
    assert (round(first, 1), round(lower, 2), round(100 * (1 - 46 / 52))) == (2.9, 2.58, 12)
    assert (lower - 2.5) / (first - 2.5) == approx(1 / 5, rel=0.06)
    assert round((52 / 46) ** 3, 1) == 1.4
    assert lesson.right(1) == "is about 5 times as long" and round(lesson.ratio(1, "cycles")) == 5
    assert lesson.answer(2) == approx(2.5 / sqrt(pi * 0.0015), rel=1e-3)
    assert lesson.asked(2)["stop"] == "no_growth"
    assert lesson.values(max=lesson.answer(2) * 1.001, a=1.5)["stop"] == "length"
    stops = [lesson.values(max=40, a=a)["stop"] for a in (1, 1.235, 1.245)]
    assert stops == ["no_growth", "no_growth", "length"]
    assert (lesson.right(3), lesson.asked(3)["stop"]) == ("It grows to the end", "length")


def test_rainflow(lesson):
    def ranges(**changes):
        return hipet86.vary(lesson.lesson.case, changes).tables["cycles"]["range"].tolist()

    assert ranges() == [100, 60, 20] and ranges(gate=25) == [100, 60]
    assert lesson.right(1) == "40 - 60 - 40"
    assert lesson.answer(2) == 88 - 15
    assert ranges(method="ranges", residue="half").count(100) == 1  # the rise alone
    assert (lesson.right(3), lesson.ratio(3, "damage")) == ("About 82 %", approx(125 / 153))
    assert 0.99 < lesson.asked(1)["damage"] / lesson.values()["damage"] < 1
    assert lesson.answer(4) == approx(2e6 * 100**3 / (20**3 + 60**3 + 133**3))


def test_shrink_fit(lesson):
    first = lesson.values()
    assert (round(first["loose_temperature"]), round(first["max_ring_stress"])) == (394, 273)
    assert lesson.right(1) == "at the same temperature"
    assert (
        lesson.ratio(1, "loose_temperature") == approx(1) and lesson.ratio(1, "room_pressure") > 1
    )
    assert lesson.answer(2) == approx(0.3 * first["room_pressure"] * pi * 25 * 10)
    table = hipet86.Report(lesson.problems[2].solved).tables["temperatures"]
    assert 0.45 < table["push_out_force"][table["T"] == 200][0] / lesson.answer(2) < 0.5
    assert lesson.answer(3) == approx(0.034 * 305 / 273, rel=2e-3)
    assert lesson.asked(3)["loose_temperature"] > 394
    assert hipet86.run("ceramic-shaft").values["loose_temperature"] is None


def test_inspection_plan(lesson):
    assert lesson.ratio(1, "cycles") > 1.1 and lesson.right(1) == "grows"
    assert 0.9 < lesson.ratio(2, "cycles") < 1 and "tenth" in lesson.right(2)
    assert lesson.values()["cycles_at_breakthrough"]
    assert lesson.asked(2)["cycles_at_breakthrough"] is None
    assert lesson.ratio(3, "inspection_interval") < 0.5
    assert lesson.right(3) == "falls to under half"
    last = lesson.asked(4)
    assert lesson.answer(4) == approx(last["cycles"] * 10 ** (-2.326 * 0.12), rel=1e-3)
    assert last["first_inspection"] < lesson.answer(4)
