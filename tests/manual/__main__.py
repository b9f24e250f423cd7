"""Rewrites the parts of the manual that are made from the code: its tables and its pictures."""

import argparse
from pathlib import Path

from tests.manual.pictures import write_pictures
from tests.manual.tables import write_tables

WRITERS = {"tables": write_tables, "pictures": write_pictures}


def main(words=None):
    parser = argparse.ArgumentParser(prog="python -m tests.manual", description=__doc__)
    parser.add_argument("only", nargs="?", choices=WRITERS, help="by default, both")
    parser.add_argument("--docs", type=Path, default=Path(__file__).parents[2] / "docs")
    arguments = parser.parse_args(words)
    for name, write in WRITERS.items():
        if arguments.only in (None, name):
            write(arguments.docs)


if __name__ == "__main__":
    main()
