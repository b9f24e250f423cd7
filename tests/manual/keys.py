"""The tables of docs/keys.md: every key of every program, from the declarations of its fields."""

import json

from hipet86.core.numbers import exact
from hipet86.core.text import say
from hipet86.forms.case import Case
from hipet86.forms.fields import specs, tag_of
from hipet86.handbook.data_files import TableFile
from hipet86.handbook.notches.notch import Notch
from hipet86.programs.menu import MENU, entry_named
from tests.manual.markdown import code, table

HEADER = ["Key", "Meaning", "Unit", "Takes", "If left out"]


def models_at(program, *path):
    models = (entry_named(program).program.case_type,)
    for key in path:
        models = specs(models[0])[key].models
    return models


# Tables that stand in several places, and so have a section of their own.
SHARED = {
    "Section": models_at("beam", "span", "section"),
    "Growth law": models_at("life", "law"),
    "Notch model": models_at("life", "notch"),
    "Gusset": models_at("notch", "gusset"),
    "Handbook shape": models_at("notch", "handbook"),
    "Thermal properties": models_at("shrink_fit", "shaft", "properties"),
    "Cyclic properties": models_at("strain_life", "properties"),
    "Hook": models_at("lap_joint", "advancing"),
    "File": (TableFile,),
}
CRACKS = models_at("life", "crack")


def link(title):
    return f"[{title.lower()}](#{title.lower().replace(' ', '-')})"


def elsewhere(models):
    """A link to where the keys of this table are listed, if that is not beneath it."""
    if models == CRACKS:
        return "[crack](stress-intensity.md#geometries)"
    if models == (Notch,):
        return link("Handbook shape")
    return next((link(title) for title, shared in SHARED.items() if shared == models), None)


def takes(spec):
    if spec.kind == "table":
        is_file = issubclass(spec.models[0], TableFile)
        what = elsewhere(spec.models) or (link("File") if is_file else "table")
        return f"list of {what}s" if spec.many else what
    if spec.kind == "choice":
        return code(spec.about.choices)
    kind = {"flag": "true, false", "integer": "integer", "text": "text"}.get(spec.kind, "")
    if spec.key.endswith("column"):
        kind = ""  # a number or a name, as its note says
    return ", ".join(filter(None, ["list" if spec.many else kind, spec.range]))


def if_left_out(spec):
    if spec.required:
        return "*needed*"
    if spec.kind == "table" or spec.default in (None, "", ()):
        return ""
    if spec.kind in ("number", "integer") and not spec.many:
        return exact(spec.default)
    return f"`{json.dumps(spec.default).strip(chr(34))}`"


def cells(spec):
    about = spec.about
    meaning = "; ".join(filter(None, [say(about.label, "en"), say(about.note, "en")]))
    more = " ⁺" if about.more else ""
    return meaning + more, say(about.unit, "en"), takes(spec), if_left_out(spec)


def rows(models, prefix="", without=()):
    """A row for each key. Where a table has several kinds, it says which have that key."""
    tags = [tag for model in models if (tag := tag_of(model))] if len(models) > 1 else []
    if tags:
        yield f"`{prefix}{tags[0][0]}`", "Its kind", "", code(dict(map(reversed, tags))), "*needed*"
    owners = {}
    for model in models:
        for key, spec in specs(model).items():
            if spec.kind != "tag" and key not in without:
                owners.setdefault((key, cells(spec)), (spec, []))[1].append(model)
    for (key, described), (spec, kinds) in owners.items():
        only = (
            f" ({', '.join(tag_of(kind)[1] for kind in kinds)})" if len(kinds) < len(models) else ""
        )
        yield f"`{prefix}{key}`{only}", *described
        if spec.kind == "table" and not elsewhere(spec.models):
            inherited = specs(TableFile) if issubclass(spec.models[0], TableFile) else ()
            yield from rows(spec.models, f"{prefix}{key}.", inherited)


def key_tables():
    common = {*specs(Case), "program"}
    sections = [
        f"## `{entry.name}`\n\n" + table(HEADER, rows((entry.program.case_type,), without=common))
        for entry in MENU
    ]
    sections += [
        f"## {title}\n\n" + table(HEADER, rows(models)) for title, models in SHARED.items()
    ]
    return "\n\n".join(sections)
