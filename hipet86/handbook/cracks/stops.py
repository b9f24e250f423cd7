"""What can end a crack's growth, by its name in a result."""

from hipet86.core.text import Text

STOPS: dict[str, Text] = {
    "length": Text("最終寸法", "final size"),
    "fracture": Text("破壊", "fracture"),
    "yield": Text("断面の降伏", "yield"),
    "fad": Text("破壊評価線図", "FAD line"),
    "no_growth": Text("停留", "no growth"),
    "geometry_limit": Text("式の限界", "formula limit"),
    "end_of_loading": Text("負荷の終了", "loading ends"),
}
