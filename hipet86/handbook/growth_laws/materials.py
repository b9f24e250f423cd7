"""The library of materials: the bundled materials.toml, and the user's own beside the settings."""

from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias
from unicodedata import normalize

from pydantic import field_validator

from hipet86.calc.crack.laws import Law
from hipet86.calc.crack.nasgro import sheet_toughness
from hipet86.core.disk import read_text
from hipet86.core.errors import InputError, suggestion
from hipet86.core.host import current_host
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words, join
from hipet86.core.typed_toml import parse_toml
from hipet86.forms.case import Model, Number, choice, entry, number
from hipet86.forms.validation import validate
from hipet86.handbook.growth_laws import classic, codes, modern
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.kinds import one_of

FILE_NAME = "materials.toml"
FAMILIES = {
    "aluminium": Text("アルミニウム合金", "Aluminium alloys"),
    "weld": Text("鋼の溶接継手", "Welded steel"),
    "steel": Text("溶接のない鋼", "Unwelded steel"),
    "own": Text("自分の材料", "Your own"),
}
BASES = {"typical": Text("代表値", "typical fit"), "bound": Text("上限値", "upper bound")}
_LARGEST_FILE = 5 * 10**6

if TYPE_CHECKING:
    StoredLaw: TypeAlias = GrowthLaw
else:
    StoredLaw = one_of((classic.KINDS | modern.KINDS | codes.KINDS).values(), "type")


class Sheet(Model):
    """How the toughness of a NASGRO law depends on thickness."""

    K_Ic: float = number(Text("平面ひずみ破壊じん性", "Plane-strain toughness"), "MPa√m", above=0)
    yield_stress: float = number(Text("降伏応力", "Yield stress"), "MPa", above=0)
    A_k: float = number("Ak", least=0)
    B_k: float = number("Bk", least=0)


class Japanese(Model):
    about: str = entry(Text("説明", "About"), default="", most=120)
    source: str = entry(Text("出典", "Source"), default="", most=120)


class Material(Model):
    name: str = entry(Text("名前", "Name"), least=1, most=40)
    about: str = entry(Text("説明", "About"), default="", most=120)
    source: str = entry(Text("出典", "Source"), least=1, most=120)
    basis: Literal["typical", "bound"] = choice(Text("種別", "Basis"), BASES)
    family: Literal["aluminium", "weld", "steel", "own"] = choice(
        Text("分類", "Family"), FAMILIES, default="own"
    )
    R_range: tuple[Number, Number] | None = entry(Text("R の範囲", "Range of R"), default=None)
    dK_range: tuple[Number, Number] | None = entry(
        Text("ΔK の範囲", "Range of ΔK"), "MPa√m", default=None
    )
    law: StoredLaw = entry(Text("進展則", "Law"))
    sheet: Sheet | None = entry(Text("板厚の効果", "Sheet"), default=None)
    ja: Japanese = entry(Text("日本語", "In Japanese"), default=Japanese())

    def check(self) -> None:
        for key in ("R_range", "dK_range"):
            if (ends := getattr(self, key)) and ends[0] > ends[1]:
                raise InputError(Text("小さいほうが先です", "the lesser comes first"), (key,))
        if self.sheet and not isinstance(self.law, modern.Nasgro):
            raise InputError(Text("nasgro の式専用です", "is only for a nasgro law"), ("sheet",))

    @property
    def description(self) -> Text:
        return Text(self.ja.about or self.about, self.about)

    @property
    def origin(self) -> Text:
        return Text(self.ja.source or self.source, self.source)

    @property
    def range_in_words(self) -> Words:
        between, parts = Text("{name} = {low}〜{high}", "{name} = {low} to {high}"), []
        if self.R_range:
            parts.append(
                between.format(name="R", low=short(self.R_range[0]), high=short(self.R_range[1]))
            )
        if self.dK_range:
            low, high = map(short, self.dK_range)
            parts.append(between.format(name="ΔK", low=low, high=high) + " MPa√m")
        return join(", ", parts)

    def credentials(self) -> list[Words]:
        """What it is, how far it can be trusted, and where it comes from, a line each."""
        basis = BASES[self.basis]
        if self.basis == "typical":
            basis += Text("。設計用の上限ではありません", ", not a design bound")
        lines: list[Words] = [self.name + ": " + basis, *[self.description] * bool(self.about)]
        if self.R_range or self.dK_range:
            lines.append(Text("範囲: ", "Range: ") + self.range_in_words)
        return [*lines, Text("出典: ", "Source: ") + self.origin]


class _Shelf(Model):
    material: tuple[Material, ...] = entry(Text("材料", "Material"), default=(), most=1000)


def _key(name: str) -> str:
    """Names match whatever their case, spaces and width of letter."""
    return "".join(normalize("NFKC", name).replace("−", "-").casefold().split())


def _parsed(text: str, taken: Mapping[str, Material]) -> dict[str, Material]:
    found: dict[str, Material] = {}
    for index, material in enumerate(validate(_Shelf, parse_toml(text)).material):
        if (key := _key(material.name)) in found or key in taken:
            problem = Text(
                "{name} という材料はすでにあります", "there is already a material {name}"
            )
            raise InputError(problem.format(name=material.name), ("material", index, "name"))
        found[key] = material
    return found


@cache
def bundled() -> Mapping[str, Material]:
    return _parsed((files("hipet86_datafiles") / FILE_NAME).read_text("utf-8"), {})


def own_file() -> Path:
    return current_host().settings_folder / FILE_NAME


def own() -> Mapping[str, Material]:
    host, path = current_host(), own_file()
    return _read(path, (host, host.stamp(path))) if host.exists(path) else {}


@lru_cache(maxsize=4)
def _read(path: Path, _stamp: object) -> Mapping[str, Material]:
    """The stamp says whose file it is, and how old."""
    try:
        return _parsed(read_text(path, _LARGEST_FILE), bundled())
    except InputError as error:
        raise InputError(error.problem, error.path, str(path)) from None


def material_named(name: str) -> Material:
    """A fault in the user's file does not keep anyone from the bundled materials."""
    try:
        found = bundled().get(_key(name)) or own().get(_key(name))
    except InputError as error:
        raise InputError(error.words, ("name",)) from None
    if found is None:
        names = [material.name for material in (*bundled().values(), *own().values())]
        problem = Text("{name} という材料はありません。", "there is no material {name}; ")
        raise InputError(problem.format(name=name) + suggestion(name, names), ("name",))
    return found


class Library(GrowthLaw):
    caption = Text("材料ライブラリ", "Material library")
    equation = r"f(ΔK,R)"
    uses_ratio = True
    source = "the material's own"

    type: Literal["library"]
    name: str = entry(
        Text("材料", "Material"), offer="2024-T3", least=1, most=40, note="hipet86 list materials"
    )
    thickness: float | None = number(
        Text("板厚", "Thickness"),
        "mm",
        default=None,
        above=0,
        note=Text("Kc を補正。空欄なら試験時の板厚", "sets Kc; if left out, it is as tested"),
        more=True,
    )

    @field_validator("name")
    @classmethod
    def _as_listed(cls, name: str) -> str:
        """In whatever letter case it was typed. `check` explains a name that is unknown."""
        listed = bundled().get(_key(name))
        return listed.name if listed else name

    @property
    def material(self) -> Material:
        return material_named(self.name)

    @property
    def resolved(self) -> GrowthLaw:
        law, sheet = self.material.law, self.material.sheet
        if not (self.thickness and sheet):
            return law
        k_c = sheet_toughness(self.thickness, sheet.K_Ic, sheet.yield_stress, sheet.A_k, sheet.B_k)
        return law.model_copy(update={"K_c": k_c / law.k_size})

    @property
    def law(self) -> Law:
        return self.resolved.law

    def law_from(self, a: float) -> Law:
        return self.resolved.law_from(a)

    @property
    def slope(self) -> float:
        return self.resolved.slope

    @property
    def tested_ratios(self) -> tuple[float, float] | None:
        return self.material.R_range or self.resolved.tested_ratios

    def formulae(self) -> list[Words]:
        return [*self.resolved.formulae(), *self.material.credentials()]

    def check(self) -> None:
        if not self.material.sheet and self.thickness:
            problem = Text(
                "この材料には板厚の効果の定数がありません。ケースの K_c で与えてください",
                "this material has no constants for thickness; give the case its own K_c",
            )
            raise InputError(problem, ("thickness",))

    def cautions(self, met: tuple[float, float] | None = None, ratio: float = 0.0) -> list[Text]:
        return self.resolved.cautions(met, ratio)
