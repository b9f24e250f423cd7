"""Finding the entries that a handbook's modules declare, so that none is listed by hand."""

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import or_
from typing import Annotated, Any, TypeVar, get_args

from pydantic import Discriminator

from hipet86.forms.case import Model

Entry = TypeVar("Entry", bound=Model)


def kinds_of(base: type[Entry], key: str, names: Mapping[str, Any]) -> dict[str, type[Entry]]:
    """The subclasses of `base` among a module's `names` whose field `key` is a Literal, by it."""
    kinds = {}
    for kind in names.values():
        if isinstance(kind, type) and issubclass(kind, base) and key in kind.model_fields:
            for tag in get_args(kind.model_fields[key].annotation):
                kinds[tag] = kind
    return kinds


def one_of(kinds: Iterable[type[Model]], key: str) -> Any:
    """The annotation of a table that may be of any of these kinds, as its `key` says."""
    return Annotated[reduce(or_, kinds), Discriminator(key)]
