"""A material is a bundled name, or "own" with a table of `properties` beside it."""

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text, Words
from hipet86.forms.case import Draft, Model
from hipet86.forms.fields import offered, put, value_at
from hipet86.forms.steps import Form, Picture, Step, fields_of

OWN = Text("自分で定義", "own")


def check_own(material: str, properties: Model | None) -> None:
    if properties is not None and material != "own":
        problem = Text(
            'properties を与えるときは "own" にします', 'must be "own" when properties are given'
        )
        raise InputError(problem, ("material",))
    if properties is None and material == "own":
        raise InputError(Text("own には物性が必要です", '"own" needs this table'), ("properties",))


def own_steps(
    draft: Draft, path: KeyPath, model: type[Model], title: Words, picture: Picture
) -> list[Step]:
    """The form for the properties of the table at `path`, if its material is the user's own."""
    if value_at(draft, (*path, "properties")) is None:
        return []
    return [Form(title, fields_of(model, (*path, "properties")), overview=picture)]


def follow_material(draft: Draft, path: KeyPath, model: type[Model]) -> None:
    """Give the table at `path` properties to fill in, or take them away."""
    own, at = value_at(draft, (*path, "material")) == "own", (*path, "properties")
    put(draft, at, (value_at(draft, at) or offered(model)) if own else None)
