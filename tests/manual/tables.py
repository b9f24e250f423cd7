"""The manual's tables. Each stands between `<!-- generated: NAME -->` and `<!-- end -->`."""

import re

from hipet86.core.text import say
from hipet86.drawing.equation import on_one_line
from hipet86.files.cases import examples, read_toml
from hipet86.forms.fields import specs
from hipet86.handbook.cracks import gallery
from hipet86.handbook.growth_laws import laws, materials
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.programs.menu import MENU
from hipet86_plotter.profiles import bundled_profiles
from tests.manual.keys import key_tables
from tests.manual.markdown import code, table

GENERATED = re.compile(r"(<!-- generated: ([a-z -]+) -->\n).*?(<!-- end -->)", re.DOTALL)

PAGE_OF_PROGRAM = {
    "beam": "beams.md",
    "shell": "shells.md",
    "kt": "stress-concentration.md",
    "sif": "stress-intensity.md",
    "growth_law": "growth-laws.md",
    "life": "life.md",
    "loads": "loads.md",
    "shrink_fit": "shrink-fit.md",
    "weld_crack": "weld-crack.md",
    "strain_life": "strain-life.md",
    "sn_fit": "sn-fit.md",
    "notch": "finite-elements.md#notch",
    "lap_joint": "finite-elements.md#lap_joint",
}


def programs():
    """A section for each: its picture, and its bundled examples."""
    program_of = {name: read_toml(example.path)["program"] for name, example in examples().items()}
    sections = []
    for entry in MENU:
        title = say(entry.title, "en")
        own = [one for one in examples().values() if program_of[one.name] == entry.name]
        sections += [
            f"## {entry.number}. {title}",
            f"`{entry.name}`: [the page]({PAGE_OF_PROGRAM[entry.name]}), "
            f"[the keys](keys.md#{entry.name})",
            f"![{title}](pictures/{entry.name}.png)",
            table(["Example", "Is"], [(f"`{one.name}`", one.about) for one in own]),
        ]
    return "\n\n".join(sections)


def programs_in_japanese():
    rows = [
        (str(e.number), f"`{e.name}`", f"[{e.title.ja}]({PAGE_OF_PROGRAM[e.name]})") for e in MENU
    ]
    return table(["番号", "名前", "内容"], rows)


def notches():
    rows = []
    for number, (name, shape) in enumerate(SHAPES.items(), start=1):
        start = [str(number), f"`{name}`", code(shape.sizes).replace("`d`, `h`", "`d` or `h`")]
        for load, loading in shape.loads.items():
            formula = say(loading.nominal.formula, "en").replace("/ ", "/")
            rows.append([*start, f"`{load}`", formula, shape.range_words(load), loading.source])
            start = ["", "", ""]
    return table(["No.", "`shape`", "Keys", "`load`", "Nominal stress", "Range", "Source"], rows)


def cracks():
    def meaning(spec):
        if spec.key == "B":  # the same everywhere, so the text explains it
            return ""
        note = say(spec.about.note, "en")
        return " " + say(spec.about.label, "en").lower() + (f" ({note})" if note else "")

    rows = [
        [
            str(kind.gallery_number),
            f"`{name}`",
            "; ".join(f"`{s.key}`{meaning(s)}" for s in specs(kind).values() if s.kind == "number"),
            say(kind.nominal_stress, "en").removeprefix("σ = "),
            kind.range_in_words(),
            kind.source,
        ]
        for name, kind in gallery.HANDBOOK.items()
    ]
    return table(["No.", "`geometry`", "Keys", "σ", "Range", "Source"], rows)


def growth_laws():
    rows = [
        [
            str(number),
            f"`{name}`",
            on_one_line(kind.equation),
            code(key for key in specs(kind) if key not in ("type", "K_unit", "rate_unit")),
            kind.source,
        ]
        for number, (name, kind) in enumerate(laws.KINDS.items(), start=1)
    ]
    return table(["No.", "`type`", "da/dN", "Keys", "Source"], rows)


def library():
    rows = [
        (f"`{one.name}`", one.description, materials.BASES[one.basis])
        for one in materials.bundled().values()
    ]
    return table(["Name", "Is", "Basis"], rows)


def plotters():
    rows = [
        (f"`{name}`", one.title, str(one.pens), str(one.buffer), ", ".join(one.papers))
        for name, one in bundled_profiles().items()
    ]
    return table(["Name", "Model", "Pens", "Buffer (bytes)", "Paper"], rows)


TABLES = {
    "keys": key_tables,
    "programs": programs,
    "programs in japanese": programs_in_japanese,
    "notches": notches,
    "cracks": cracks,
    "laws": growth_laws,
    "materials": library,
    "plotters": plotters,
}


def brought_up_to_date(page):
    return GENERATED.sub(lambda found: f"{found[1]}\n{TABLES[found[2]]()}\n\n{found[3]}", page)


def write_tables(docs):
    for path in docs.glob("*.md"):
        page = path.read_text("utf-8")
        if (fresh := brought_up_to_date(page)) != page:
            path.write_text(fresh, "utf-8", newline="\n")
