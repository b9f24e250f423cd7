"""What a heading says that its column holds, and in what unit."""

import re

from hipet86.core.numbers import half_width

# These are tried first, and in order: "stress intensity" and "mm per cycle" are not what they seem.
_COMPOUND = {
    "rate": r"d[ac] ?/? ?dn|\brate|(?:/|per )cyc|速度|速率|скорост",
    "intensity": r"^(?:[δ∆d]|delta) ?k|^k(?:max|eff)?$|intensity|\bsif\b|拡大係数|强度因子|кин\b",
    "relative depth": r"^a ?/ ?[wtb]$",
    "stress ratio": r"^r$|(?:stress|load|r).ratio|応力比|应力比",
    "factor": r"^[fy]$|^k ?t$|factor|concentration|係数|集中率",
}
_SIMPLE = {
    "cycles": r"^n ?f?$|cycles?\b|\bli[fv]es?\b|endurance"
    r"|繰り?返し?回?数|回数|寿命|サイクル|循环|次数|цикл|долговечн|spiel|zyklen",
    "stress": r"^[δ∆d]?s ?(?:a|r|max)?$|σ|sigma|stress|amplitude|\bload|residual"
    r"|応力|荷重|振幅|应力|载荷|напряжен|нагрузк|амплитуд|spannung",
    "length": r"^[ax]$|depth|distance|position|length|深さ|距離|位置|長さ|深度|глубин|длина|tiefe",
}
_BY_UNIT = {
    "rate": r".*/ ?(?:cyc\w*|回|цикл)",
    "intensity": r"(?:mpa|ksi).*(?:√|sqrt|0\.5|1/2).*",
    "stress": r"mpa|мпа|ksi|(?:n|kgf)/mm\^?[2²]",
    "cycles": r"cycles?|回",
    "length": r"mm|мм",
}


def folded(name: str) -> str:
    return " ".join(half_width(name).casefold().split())


def without_unit(name: str) -> str:
    return re.sub(r" ?(?:[(\[,]| / ).*", "", folded(name))


def unit_of(name: str) -> str:
    """As in "Load (kN)", "Load [kN]", "Load / kN" or "Load, kN"; "" if there is none."""
    found = re.search(r"(?:[(\[（]([^(\[（]{1,14})[)\]）]|(?: /|,) (\S{1,14}))$", name)
    return (found[1] or found[2]).strip() if found else ""


def meaning(name: str) -> str | None:
    """Such as "stress" or "cycles"; None if the name says nothing, or two things."""
    words = without_unit(name).replace("_", " ")
    for quantity, pattern in _COMPOUND.items():
        if re.search(pattern, words):
            return quantity
    found = [quantity for quantity, pattern in _SIMPLE.items() if re.search(pattern, words)]
    if len(found) == 1:
        return found[0]
    unit = folded(unit_of(name))
    return next((quantity for quantity, its in _BY_UNIT.items() if re.fullmatch(its, unit)), None)
