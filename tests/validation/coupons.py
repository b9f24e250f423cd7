"""Prints the table of docs/validation.md that sets lives beside nine 7050-T7451 coupons.

    python -m tests.validation.coupons FOLDER

That page says where the data come from. FOLDER has a file of turning points, NAME.txt, for each
sequence, and lives.csv with the columns specimen (centre or compact), sequence, scale (MPa or kN),
a0_mm, W_mm, B_mm and passes_measured.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import hipet86

MODELS = [None, {"model": "willenborg", "shutoff": 3}, {"model": "wheeler", "exponent": 1.5}]


def passes(folder, model, specimen, sequence, scale, a, width, thickness):
    crack = {"geometry": "centre_crack", "a": float(a), "W": float(width)}
    history = {"file": str(folder / f"{sequence}.txt"), "scale": float(scale)}
    case = {"program": "life", "law": {"type": "library", "name": "7050-T7451"}}
    if specimen == "compact":
        crack |= {"geometry": "compact_tension", "B": float(thickness)}
        history["scale"] *= 1000
        case["load"] = "force"
    case |= {"crack": crack, "history": history, "yield_stress": 450, "retardation": model}
    return hipet86.run(case).values["passes"]


def main(folder):
    tests = defaultdict(list)
    for row in csv.DictReader((folder / "lives.csv").read_text("utf-8").splitlines()):
        keys = ("specimen", "sequence", "scale", "a0_mm", "W_mm", "B_mm")
        tests[tuple(row[key] for key in keys)].append(float(row["passes_measured"]))
    for test, lives in tests.items():
        mean = sum(lives) / len(lives)
        found = [passes(folder, model, *test) for model in MODELS]
        cells = [*test[:3], ", ".join(f"{life:.0f}" for life in lives)]
        cells += [f"{life:.0f} ({life / mean:.2f})" for life in found]
        print("| " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
