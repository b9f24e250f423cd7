"""The manual's pictures, which are real screens: one of each program, and the first lesson's.

The lesson is played from its own page. A quoted line there holds keys to press, each in backticks,
and each picture shows the screen that the keys above it lead to.
"""

import io
import re
from typing import NamedTuple

from PIL import Image

from hipet86.cli.main import main
from hipet86.core.host import using
from hipet86.files.cases import examples
from hipet86.output.image import PALETTE
from hipet86.screen.dialogs.chain import open_case
from tests.support import User

LESSONS = {"en": "first-lesson.md", "ja": "ja.md"}
NAMED_KEY = re.compile(r"Enter|Esc|PageDown|F\d+")

EXAMPLE_SHOWN = {
    "beam": "continuous-beam",
    "shell": "vessel",
    "kt": "plate-with-hole",
    "sif": "compact-specimen",
    "growth_law": "growth-fit",
    "life": "three-blocks",
    "loads": "bracket-loads",
    "shrink_fit": "ceramic-shaft",
    "weld_crack": "weld-all",
    "strain_life": "notched-alloy",
    "sn_fit": "lap-joint-tests",
    "notch": "gusset",
}
# The lap joint's example takes most of a minute, so it shows the case that its dialog offers.
LAP_JOINT_KEYS = "13<Enter><F5><Enter>"


class Step(NamedTuple):
    words: str  # of the page, from these keys to the next
    screen: str
    pictures: dict[str, bytes]


def picture(user):
    dots = Image.fromarray(user.app.render().picture())
    dots.putpalette(PALETTE.tobytes())
    dots.save(stream := io.BytesIO(), "PNG", optimize=True)
    return stream.getvalue()


def opened(example, lang="en"):
    user = User(lang)
    with using(user.host):
        open_case(user.app, examples()[example].path)
    return user


def play_lesson(page, user):
    user.app.start_afresh()
    steps = []
    for quoted, words in re.findall(r"(?ms)^> (`.*?)$(.*?)(?=^> `|^#|\Z)", page):
        keys = [
            f"<{key}>" if NAMED_KEY.fullmatch(key) else key.replace(" ", "<Space>")
            for key in re.findall(r"`(.+?)`", quoted)
        ]
        screen = user.type("".join(keys))
        names = re.findall(r"\]\(pictures/(.+?)\)", words)
        steps.append(Step(words, screen, {name: picture(user) for name in names}))
    return steps


def write_pictures(docs):
    pictures = {"screen.png": picture(opened("clamped-cylinder", "ja"))}
    pictures |= {f"{name}.png": picture(opened(case)) for name, case in EXAMPLE_SHOWN.items()}
    user = User()
    user.type(LAP_JOINT_KEYS)
    pictures["lap_joint.png"] = picture(user)
    for lang, name in LESSONS.items():
        for step in play_lesson((docs / name).read_text("utf-8"), User(lang)):
            pictures |= step.pictures
    folder = docs / "pictures"
    folder.mkdir(exist_ok=True)
    for name, data in pictures.items():
        (folder / name).write_bytes(data)
    main(["plot", "three-blocks", "--lang", "en", "--sheet", "1", "-o", str(folder / "sheet.svg")])
