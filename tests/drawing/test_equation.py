from hipet86.drawing.layout import draw_panel
from hipet86.drawing.page import Equation
from hipet86.drawing.scene import Box, Scene


def typeset(source, width=200):
    scene = Scene(Box(0, 0, width, 100), "en")
    draw_panel(scene, scene.bounds, Equation(source))
    assert scene.faults() == []
    return {label.text: label.box for label in scene.labels}, scene.strokes


def test_a_bar_lies_between_the_parts_of_a_fraction_and_spans_them():
    boxes, (bar,) = typeset(r"\frac{a}{bcd}")
    (left, y), (right, _) = bar.points
    assert boxes["a"].bottom <= y <= boxes["c"].top
    assert boxes["a"].left == boxes["c"].left
    assert left < boxes["b"].left < boxes["d"].right < right


def test_scripts_are_raised_and_lowered():
    boxes, _ = typeset("K_{c}x^m")
    assert boxes["m"].top < boxes["K"].top == boxes["x"].top < boxes["c"].top


def test_a_line_is_broken_only_when_it_must_be():
    wide, narrow = (typeset(r"abc\\def", width)[0] for width in (48, 47))
    assert wide["a"].top == wide["d"].top
    assert narrow["a"].bottom <= narrow["d"].top
