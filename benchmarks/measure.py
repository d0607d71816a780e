"""Wall-clock time of a call, and time and peak memory of a command."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter
from typing import TypeVar

from .report import require

Result = TypeVar("Result")

PRODUCT = (sys.executable, "-m", "geothermal_zones")


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mb: float
    output: str


def best_of(repeats: int, job: Callable[[], Result]) -> tuple[float, Result]:
    """Return the shortest time, which other work on the machine disturbed least, and a result."""
    times = []
    for _ in range(repeats):
        start = perf_counter()
        result = job()
        times.append(perf_counter() - start)
    return min(times), result


def run_command(*command: object) -> Run:
    # A child's peak memory starts from its parent's, so a small process stands in between.
    words = [str(word) for word in command]
    done = subprocess.run([sys.executable, "-m", __name__, *words], capture_output=True, text=True)
    require(done.returncode == 0, f"{' '.join(words)} failed:\n{done.stderr}")
    output, _, figures = done.stdout.rstrip().rpartition("\n")
    return Run(**json.loads(figures), output=output)


def _watch(command: list[str]) -> int:
    start = perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print("\n" + json.dumps({"seconds": perf_counter() - start, "peak_mb": peak_bytes / 1e6}))
    return os.waitstatus_to_exitcode(status)


if __name__ == "__main__":
    sys.exit(_watch(sys.argv[1:]))
