"""The case of the lap joint. The defaults are Lei's specimen; docs say which are assumed."""

from typing import Any

from hipet86.calc.fem import lap_joint as calc
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Model, Number, entry, flag, number
from hipet86.handbook.meshes.options import MeshName, mesh_choice, poisson
from hipet86.handbook.metals.case import MetalCase

FINENESS = {"coarse": 5.0, "normal": 8.0, "fine": 12.0}  # elements to a radius
SIDES = {"advancing": Text("前進側", "Advancing"), "retreating": Text("後退側", "Retreating")}
MOST_LOADS = 30
FITTED = Text(" (合わせ込み)", " (fitted)")
_ASSUMED = Text("論文では不明。仮定です", "not in the paper: assumed")
_UP = Text("合わせ面から上が正", "above the interface; below is negative")


def _size(ja: str, en: str, default: float, **options: Any) -> Any:
    return number(Text(ja, en), "mm", default=default, least=1e-3, most=1e4, **options)


class Hook(Model):
    start: float = number(
        Text("曲がり始め", "Starts at"),
        "mm",
        least=1e-3,
        note=Text("溶接の中心から", "from the weld's middle"),
    )
    crest: float = number(Text("頂の位置", "Crest at"), "mm", least=1e-3)
    height: float = number(Text("頂の高さ", "Crest height"), "mm", note=_UP)
    tip: float | None = number(
        Text("先端の位置", "Tip at"),
        "mm",
        default=None,
        least=1e-3,
        note=Text("空欄なら頂で終わります", "if left out, it ends at the crest"),
    )
    tip_height: float = number(Text("先端の高さ", "Tip height"), "mm", default=0.0, note=_UP)

    @property
    def shape(self) -> calc.Hook:
        return calc.Hook(
            self.start, self.crest, self.tip or self.crest, self.height, self.tip_height
        )

    def check(self) -> None:
        for key, outer in (("crest", self.start), ("tip", self.crest)):
            _at_most(getattr(self, key) or 0, 0.99 * outer, (key,))


ADVANCING: dict[str, Any] = {"start": 2.0, "crest": 1.5, "height": -0.1}
RETREATING: dict[str, Any] = {"start": 3.5, "crest": 2.0, "height": 0.74, "tip": 0.5}


class LapJointCase(MetalCase):
    loads: tuple[Number, ...] = entry(
        Text("最大荷重", "Highest loads"),
        "N",
        note=Text("1 つごとに試験片 1 本", "a specimen for each"),
        least=1,
        most=MOST_LOADS,
    )
    tested: tuple[Number, ...] | None = entry(
        Text("実験寿命", "Tested lives"),
        default=None,
        note=Text("あれば、荷重と同じ順に", "if any, in the order of the loads"),
        least=1,
        most=MOST_LOADS,
    )
    R: float = number(Text("荷重比", "Load ratio"), default=0.1, least=0, most=0.95)
    thickness: float = _size("板厚", "Thickness", 2.0)
    width: float = _size("板幅", "Width", 30.0)
    overlap: float = _size("重ね長さ", "Overlap", 30.0)
    free_length: float = _size("つかみまでの長さ", "Free length", 40.0, note=_ASSUMED)
    root_radius: float = _size("先端の半径", "Root radius", 0.05)
    advancing: Hook = entry(SIDES["advancing"], offer=ADVANCING)
    retreating: Hook = entry(SIDES["retreating"], offer=RETREATING)
    rotation: bool = flag(
        Text("回転を考える", "Large rotation"),
        default=True,
        note=Text(
            "継手は荷重の線に向かって回り、曲げが減ります",
            "the joint turns into line, and bends less",
        ),
    )
    nu: float = poisson(0.33)
    mesh: MeshName = mesh_choice()
    sensitivity: bool = flag(
        Text("仮定の影響を調べる", "Vary the assumptions"),
        note=Text("中ほどの荷重で", "at the middle load"),
    )
    plunge: float = number(
        Text("ショルダの押込み", "Shoulder plunge"),
        "mm",
        default=0.0,
        least=0,
        note=Text("上板の表面のくぼみの深さ", "the depth of the dent in the upper sheet"),
        more=True,
    )
    shoulder: float = _size("ショルダの直径", "Shoulder diameter", 10.0, more=True)
    averaging_length: float | None = number(
        Text("平均する長さ (合わせ込み)", "Averaging length (fitted)"),
        "mm",
        default=None,
        least=1e-3,
        note=Text("先端で。空欄なら表面の値", "at each root; if left out, the surface is read"),
        more=True,
    )

    @property
    def joint(self) -> calc.LapJoint:
        sizes = self.thickness, self.width, self.overlap, self.free_length, self.root_radius
        hooks = self.advancing.shape, self.retreating.shape
        return calc.LapJoint(*sizes, *hooks, self.rotation, self.plunge, self.shoulder)

    @property
    def places(self) -> dict[str, Text]:
        """Where lives are reported: each side's root or, if its hook runs on, its crest and tip."""
        places = {}
        for side, name in SIDES.items():
            if getattr(self, side).tip:
                places[f"{side}_crest"] = name + Text("の頂", " crest")
                places[f"{side}_tip"] = name + Text("の先端", " tip") + self.fitted_mark
            else:
                places[side] = name + self.fitted_mark
        return places

    @property
    def fitted_mark(self) -> Words:
        """For the name of whatever rests on the averaging length."""
        return FITTED if self.averaging_length else ""

    def check_geometry(self) -> None:
        t, r = self.thickness, self.root_radius
        _at_most(r, t / 8, ("root_radius",))
        _at_most(t, 2000 * r, ("thickness",))
        for key in ("overlap", "free_length"):
            _at_most(getattr(self, key), 300 * t, (key,))
        _at_most(self.plunge, t / 4, ("plunge",))
        _at_most(self.averaging_length or 0, t / 4, ("averaging_length",))
        if self.plunge:
            _at_most(self.shoulder, max(self.overlap - 2 * t, 0), ("shoulder",))
        for side in SIDES:
            hook: Hook = getattr(self, side)
            _at_most(hook.start, self.overlap / 2 - 2 * r, (side, "start"))
            for key in ("height", "tip_height"):
                _at_most(abs(getattr(hook, key)), 0.9 * t - r, (side, key))
                _at_most(getattr(hook, key), 0.9 * t - r - self.plunge, (side, key))
            if hook.shape.sharpest * r > 0.6:
                problem = Text(
                    "フックの曲がりが、すき間の幅に比べて急すぎます",
                    "the hook bends too sharply for the width of its slit",
                )
                raise InputError(problem, (side, "height"))
        tips = [hook.shape.stretches[-1][1] for hook in (self.advancing, self.retreating)]
        if tips[0][0] + tips[1][0] < 4 * r + abs(tips[0][1] - tips[1][1]) / 2:
            problem = Text(
                "両側の先端が近すぎて、溶接部が残りません",
                "the two tips leave too little weld between them",
            )
            raise InputError(problem, ("retreating", "tip"))

    def check(self) -> None:
        super().check()
        self.check_geometry()
        for key in ("loads", "tested"):
            for index, value in enumerate(getattr(self, key) or ()):
                if value < 1e-3:
                    raise InputError(Text("正の値が必要です", "must be positive"), (key, index))
        if self.tested and len(self.tested) != len(self.loads):
            problem = Text("荷重と同じ {n} 個が必要です", "needs one for each of the {n} loads")
            raise InputError(problem.format(n=len(self.loads)), ("tested",))


def _at_most(value: float, most: float, path: KeyPath) -> None:
    if value > most:
        problem = Text(
            "ほかの寸法からみて、大きさは {most} mm までです",
            "may be at most {most} mm in size, given the other dimensions",
        )
        raise InputError(problem.format(most=short(most, 4)), path)
