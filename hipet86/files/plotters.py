"""The models of plotter: the bundled ones, and the user's own in plotters.toml."""

from collections.abc import Mapping

from pydantic import ValidationError

from hipet86.core.errors import InputError, suggestion
from hipet86.core.host import current_host
from hipet86.core.numbers import half_width
from hipet86.core.text import Text
from hipet86.files.cases import read_toml
from hipet86_plotter.profiles import Profile, bundled_profiles, parse_profiles


def profiles() -> Mapping[str, Profile]:
    """The user's come first, and replace any bundled one of the same name."""
    path = current_host().settings_folder / "plotters.toml"
    try:
        own = parse_profiles(read_toml(path)) if current_host().exists(path) else {}
    except ValidationError as error:
        first = error.errors()[0]
        problem = Text("値が正しくありません: ", "") + first["msg"]
        raise InputError(problem, first["loc"][1:], str(path)) from None
    return own | {name: one for name, one in bundled_profiles().items() if name not in own}


def profile_named(name: str) -> Profile:
    known = profiles()
    if (key := half_width(name).lower()) not in known:
        problem = Text("{name} という機種はありません。", "there is no model {name}; ")
        raise InputError(problem.format(name=name) + suggestion(key, known), ("model",))
    return known[key]
