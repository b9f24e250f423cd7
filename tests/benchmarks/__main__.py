"""`make bench`, or `make bench ONLY="beam screen"`. Each module here has a `measure` generator."""

import os
import pkgutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

modules = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
names = [name for name in modules if name not in ("__main__", "harness")]
if unknown := set(sys.argv[1:]) - set(names):
    sys.exit(f"no benchmark {', '.join(unknown)}; choose from {', '.join(names)}")

missed = 0
with tempfile.TemporaryDirectory() as home:
    os.environ["HIPET86_HOME"] = home
    for name in sys.argv[1:] or names:
        print(name)
        for figure in import_module(f"tests.benchmarks.{name}").measure():
            print(f"  {figure}", flush=True)
            missed += not figure.met
sys.exit(f"{missed} missed" if missed else 0)
