"""Time each job beside its peer, check that the answers agree, and print Markdown tables."""

import argparse
import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from .report import BenchmarkError

USUAL_PARTS = ("fields", "points", "commands", "scaling", "accuracy", "loads")
PARTS = (*USUAL_PARTS, "sites")
REAL_DATA = Path(__file__).parents[2] / "shared" / "data"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "parts",
        nargs="*",
        metavar="PART",
        help=f"any of {', '.join(PARTS)}; by default all but the last",
    )
    parser.add_argument("--data", type=Path, default=REAL_DATA, help="the folder of real data")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no part is called {min(unknown)}. Choose from: {', '.join(PARTS)}.")
    print(machine(), end="\n\n", flush=True)
    failures = 0
    for part in arguments.parts or USUAL_PARTS:
        try:
            for table in import_module(f".{part}", __package__).run(arguments.data):
                print(table, end="\n\n", flush=True)
        except BenchmarkError as error:
            failures += 1
            print(f"{part}: {error}", file=sys.stderr)
        except ModuleNotFoundError as error:
            failures += 1
            print(f"{part}: {error}. Run: pip install -e '.[bench]'", file=sys.stderr)
    return 1 if failures else 0


def machine() -> str:
    cpu_info = Path("/proc/cpuinfo")
    lines = cpu_info.read_text().splitlines() if cpu_info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "shapely"))
    return (
        f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores, "
        f"load {os.getloadavg()[0]:.1f} at the start; {platform.system()}, "
        f"Python {platform.python_version()}, {libraries}."
    )


if __name__ == "__main__":
    sys.exit(main())
