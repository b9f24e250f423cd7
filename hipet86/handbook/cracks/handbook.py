"""What the handbook says of each geometry: its short name, equation, range and source."""

from typing import NamedTuple

from hipet86.core.text import Text, Words


class Entry(NamedTuple):
    name: Text  # short enough for a gallery tile
    stress: Words  # what the nominal stress is
    equation: Words
    range: Words
    source: Words

    @property
    def formulae(self) -> list[Words]:
        limits, source = Text("範囲: ", "Range: "), Text("出典: ", "Source: ")
        return [self.equation, self.stress, limits + self.range, source + self.source]


_REMOTE = Text("σ = 遠方の応力", "σ = remote stress")
_OWN = Text("σ = F の基準応力", "σ = the stress that F refers to")
_USER = Text("ユーザー定義", "user-defined")
_PLATE, _BAR = "σ = P/(BW)", "σ = P/(πR²)"
_SURFACE_RANGE = "a/t ≦ 0.8, 0.2 ≦ a/c ≦ 2, 2c/W < 0.5"
_SURFACE = "(M1 + M2(a/t)² + M3(a/t)⁴)·g·fφ·fw/√Q"
_LAMBDA = "λ = a/√(Rt)"

HANDBOOK = {
    "centre_crack": Entry(
        Text("中央き裂", "Centre crack"),
        _PLATE,
        "F = (1 - 0.025α² + 0.06α⁴)√sec(πα/2), α = 2a/W",
        "2a/W < 1",
        "Feddersen, Tada",
    ),
    "edge_crack": Entry(
        Text("片側き裂", "Edge crack"),
        _PLATE,
        "F = √(tanθ/θ)[0.752 + 2.02a/W + 0.37(1 - sinθ)³]/cosθ, θ = πa/2W",
        "a/W < 1",
        "Tada",
    ),
    "edge_crack_bending": Entry(
        Text("片側 曲げ", "Edge bending"),
        "σ = 6M/(BW²)",
        "F = √(tanθ/θ)[0.923 + 0.199(1 - sinθ)⁴]/cosθ, θ = πa/2W",
        "a/W < 1",
        "Tada",
    ),
    "double_edge_crack": Entry(
        Text("両側き裂", "Double edge"),
        _PLATE,
        "F = (1 + 0.122cos⁴θ)√(tanθ/θ), θ = πa/W",
        "2a/W < 1",
        "Tada",
    ),
    "three_point_bend": Entry(
        Text("三点曲げ", "3-point bend"),
        "σ = 3PS/(2BW²)",
        "F = [1.99 - α(1-α)(2.15 - 3.93α + 2.7α²)] / [√π(1+2α)(1-α)^1.5], α = a/W",
        "a/W < 1, S = 4W",
        "Srawley",
    ),
    "compact_tension": Entry(
        Text("CT 試験片", "Compact (CT)"),
        _PLATE,
        "F = (2+α)(0.886 + 4.64α - 13.32α² + 14.72α³ - 5.6α⁴) / [√(πα)(1-α)^1.5], α = a/W",
        "0.2 ≦ a/W < 1",
        "Srawley",
    ),
    "hole_one_crack": Entry(
        Text("円孔 片側", "Hole, 1 side"),
        _REMOTE,
        "F = 0.7071 + 0.7548z + 0.3415z² + 0.642z³ + 0.9196z⁴, z = R/(R+a)",
        "a/R > 0",
        Text("Bowie の問題の近似式", "a fit to Bowie's problem"),
    ),
    "hole_two_cracks": Entry(
        Text("円孔 両側", "Hole, both"),
        _REMOTE + ", P/(BW)",
        "F = 0.5(3-s)[1 + 1.243(1-s)³]√[sec(πR/W)sec(π(R+a)/W)], s = a/(R+a)",
        "R + a < W/2",
        "Tada",
    ),
    "collinear_cracks": Entry(
        Text("周期き裂", "Periodic row"),
        _REMOTE,
        "F = √(tanθ/θ), θ = πa/W",
        "2a/W < 1",
        "Westergaard",
    ),
    "wedge_loaded_crack": Entry(
        Text("集中力", "Wedge load"),
        _PLATE,
        "F = 2(1 - 0.5α + 0.957α² - 0.16α³)/[πα√(1-α)], α = 2a/W",
        "2a/W < 1",
        Text("便覧の近似式", "a handbook fit"),
    ),
    "eccentric_crack": Entry(
        Text("偏心き裂", "Eccentric"),
        _PLATE,
        "F = (1 - 0.025λ² + 0.06λ⁴ - γλ¹¹)√[sec(πλ/2)sin u/u], λ = a/b, u = 2λ(1 - 2b/W)",
        "a/b < 1, 0.1 ≦ b/W ≦ 0.5",
        Text("便覧の近似式 (縁に近い側の先端)", "a handbook fit, for the tip nearer the edge"),
    ),
    "bar_penny_crack": Entry(
        Text("丸棒 円形", "Bar, penny"),
        _BAR,
        "F = (2/π)(1 - 0.5α + 0.148α³)/√(1-α), α = a/R",
        "a/R < 1",
        "Benthem, Koiter",
    ),
    "bar_ring_crack": Entry(
        Text("丸棒 環状", "Bar, ring"),
        _BAR,
        "F = 0.5(1 + 0.5β + 0.375β² - 0.363β³ + 0.731β⁴)/β^1.5, β = 1 - a/R",
        "a/R < 1",
        "Benthem, Koiter",
    ),
    "bar_ring_crack_bending": Entry(
        Text("丸棒 曲げ", "Bar bending"),
        "σ = 4M/(πR³)",
        "F = 0.375(1 + β/2 + 3β²/8 + 5β³/16 + 35β⁴/128 + 0.537β⁵)/β^2.5, β = 1 - a/R",
        "a/R < 1",
        "Benthem, Koiter",
    ),
    "embedded_ellipse": Entry(
        Text("内部だ円", "Embedded"),
        _REMOTE,
        Text(
            "F = 1/E(k) (a 端), √(a/c)/E(k) (c 端), k² = 1 - (a/c)²",
            "F = 1/E(k) at the end of a, √(a/c)/E(k) at that of c; k² = 1 - (a/c)²",
        ),
        "a/c ≦ 1",
        "Irwin",
    ),
    "surface_crack": Entry(
        Text("表面き裂", "Surface"), "σ = P/(Wt)", f"F = {_SURFACE}", _SURFACE_RANGE, "Newman, Raju"
    ),
    "surface_crack_bending": Entry(
        Text("表面 曲げ", "Surface bend"),
        "σ = 6M/(Wt²)",
        f"F = H·{_SURFACE}",
        _SURFACE_RANGE,
        "Newman, Raju",
    ),
    "cylinder_axial_crack": Entry(
        Text("円筒 軸方向", "Pipe, axial"),
        "σ = pR/t",
        f"F = √(1 + 1.25λ²) (λ ≦ 1), 0.6 + 0.9λ (λ > 1), {_LAMBDA}",
        "a/√(Rt) ≦ 5",
        "Tada, Paris",
    ),
    "cylinder_circumferential_crack": Entry(
        Text("円筒 周方向", "Pipe, girth"),
        "σ = pR/(2t)",
        f"F = √(1 + 0.3225λ²) (λ ≦ 1), 0.9 + 0.25λ (λ > 1), {_LAMBDA}",
        "a/√(Rt) ≦ 5, a/R ≦ 0.5",
        "Tada, Paris",
    ),
}

DEFINED = {
    "polynomial": Entry(
        Text("多項式で定義", "Polynomial F"),
        _OWN,
        "F = A0 + A1(a/W) + A2(a/W)² + A3(a/W)³ + A4(a/W)⁴",
        Text("a/W は上限まで、F > 0", "a/W up to its limit, F > 0"),
        _USER,
    ),
    "table": Entry(
        Text("グラフで定義", "F point by point"),
        _OWN,
        Text("F は点の間を直線で補間", "F runs straight from point to point"),
        Text("最初の点から最後の点まで", "from the first point to the last"),
        _USER,
    ),
    "infinite_plate": Entry(
        Text("無限板 (F=1)", "Infinite plate"), _REMOTE, "F = 1", "a > 0", Text("厳密解", "exact")
    ),
}

ENTRIES = HANDBOOK | DEFINED
