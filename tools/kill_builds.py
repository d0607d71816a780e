"""Kill builds at random moments, and check that the output is always a whole zoning.

Usage: python -m tools.kill_builds
"""

import random
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

KILLS = 50


def main() -> None:
    rng, outcomes = random.Random(0), Counter[str]()
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "zones.gpkg"
        command = [
            sys.executable,
            "-m",
            "geothermal_zones",
            "build",
            "--overwrite",
            "-o",
            str(output),
        ]
        subprocess.run([*command, "--step", "4"], check=True, capture_output=True)
        old, start = output.read_bytes(), time.monotonic()
        subprocess.run(command, check=True, capture_output=True)
        new, seconds = output.read_bytes(), time.monotonic() - start
        while outcomes.total() < KILLS:
            output.write_bytes(old)
            drafts = set(output.parent.iterdir())
            build = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            # Writing is a sliver of the build, so every other kill waits for it to begin.
            if outcomes.total() % 2:
                while build.poll() is None and set(output.parent.iterdir()) == drafts:
                    time.sleep(0.001)
                time.sleep(rng.uniform(0, 0.02))
            else:
                time.sleep(rng.uniform(0, seconds))
            build.send_signal(rng.choice([signal.SIGKILL, signal.SIGINT]))
            if build.wait():
                outcomes[{old: "old", new: "new"}.get(output.read_bytes(), "broken")] += 1
    print(dict(outcomes))
    sys.exit(outcomes["broken"])


if __name__ == "__main__":
    main()
