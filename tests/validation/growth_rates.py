"""Prints the tables of docs/validation.md that set growth laws beside measurements.

    python -m tests.validation.growth_rates FOLDER

That page says where the two files in FOLDER come from. faa_dadn.csv has a heading, then material
(such as "2024-T3 sheet L-T"), R, ΔK in MPa√m and da/dN in m/cycle. virkler_2024t3.csv has a
heading, then a in mm and the cycles of each panel.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

import hipet86
from hipet86.handbook.growth_laws.materials import material_named

PANEL = {"geometry": "centre_crack", "a": 9, "W": 152.4}
PEAK, VALLEY, FINAL = 60.35, 12.07, 49.8


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |")


def faa(path):
    sets = defaultdict(list)
    for material, *numbers in list(csv.reader(path.read_text("utf-8").splitlines()))[1:]:
        alloy, _, direction = material.split()
        name = "2024-T3 T-L" if (alloy, direction) == ("2024-T3", "T-L") else alloy
        sets[name].append([float(number) for number in numbers])
    row("Material", "Points", "Median", "s", "Within ×2", "Grew below ΔKth", "Held past Kc")
    for name, points in sets.items():
        ratios, delta_k, measured = np.array(points).T
        predicted = material_named(name).law.law.rate(delta_k, ratios)
        finite = (predicted > 0) & (predicted < np.inf)
        logs = np.log10(measured[finite] / predicted[finite])
        close = (np.abs(logs) <= np.log10(2)).sum() / len(points)
        misses = (predicted == 0).sum(), (predicted == np.inf).sum()
        fit = f"{10 ** np.median(logs):.2f}", f"{logs.std(ddof=1):.2f}", f"{100 * close:.0f} %"
        row(name, len(points), *fit, *misses)


def life(law):
    case = {"format": 1, "program": "life", "crack": PANEL, "law": law, "a_final": FINAL}
    return hipet86.run(case | {"block": [{"max": PEAK, "min": VALLEY}]}).values["cycles"]


def virkler(path):
    lives = np.loadtxt(path, delimiter=",", skiprows=1)[-1, 1:]
    print(f"Mean life {lives.mean():,.0f}; s of log10 life {np.log10(lives).std(ddof=1):.4f}")

    def judged(law):
        cycles = life(law)
        return f"{cycles:,.0f}", f"{100 * (cycles / lives.mean() - 1):+.1f} %"

    row("Law", "Points", "C", "m", "s, points", "s, panels", "Life", "Error")
    file = {"file": str(path), "columns": [2, 1], "other_columns": "cycles"}
    case = {"format": 1, "program": "growth_law", "readings_file": file, "crack": PANEL}
    case |= {"stress_range": PEAK - VALLEY, "fixed": {"n": 0, "dK_th": 0}}
    for reduction in ("secant", "polynomial"):
        report = hipet86.run(case | {"reduction": reduction})
        c, m, points, panels = (report.values[k] for k in ("C", "m", "scatter", "specimen_scatter"))
        fit = f"{c:.3e}", f"{m:.4f}", f"{points:.3f}", f"{panels:.3f}"
        count = len(report.tables["rates"]["a"])
        row(reduction, f"{count:,}", *fit, *judged({"type": "paris", "C": c, "m": m}))
        for warning in report.warnings:
            print("Warning:", warning)
    row("library 2024-T3", *[""] * 5, *judged({"type": "library", "name": "2024-T3"}))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    faa(Path(sys.argv[1]) / "faa_dadn.csv")
    virkler(Path(sys.argv[1]).resolve() / "virkler_2024t3.csv")
