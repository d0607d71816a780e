"""Pack the QGIS plugin, with the core, as one ZIP in dist/.

The plugin repository also wants an email, a tracker and a repository: give them as options or as
PLUGIN_EMAIL, PLUGIN_TRACKER and PLUGIN_REPOSITORY. QGIS installs the ZIP without them.
"""

import argparse
import os
import re
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from geothermal_zones.core.store.atomic import atomic_output
from geothermal_zones.core.version import __version__

ROOT = Path(__file__).parents[1]
# Not the package's own name, which QGIS would confuse with a copy installed by pip.
TOP_FOLDER = "geothermal_zones_qgis"
ADDRESSES = ("email", "tracker", "repository")
_FIXED_TIME = (2020, 1, 1, 0, 0, 0)  # so that the same sources give the same bytes


def build_zip(folder: Path, addresses: Mapping[str, str]) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{TOP_FOLDER}-{__version__}.zip"
    with atomic_output(path) as draft, zipfile.ZipFile(draft, "w") as archive:
        for name, content in sorted(_contents(addresses)):
            entry = zipfile.ZipInfo(f"{TOP_FOLDER}/{name}", _FIXED_TIME)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def _contents(addresses: Mapping[str, str]) -> Iterator[tuple[str, bytes]]:
    yield "LICENSE", (ROOT / "LICENSE").read_bytes()
    for name, content in _files(ROOT / "qgis_plugin"):
        if name == "metadata.txt":
            settings = {"version": __version__, **addresses}
            content += "".join(f"{key}={text}\n" for key, text in settings.items()).encode()
        elif name.endswith(".py"):
            dots = b"." * (name.count("/") + 1)
            content = re.sub(rb"(?m)^( *from )geothermal_zones\.", rb"\1" + dots, content)
        yield name, content
    for name, content in _files(ROOT / "geothermal_zones" / "core"):
        yield f"core/{name}", content


def _files(folder: Path) -> Iterator[tuple[str, bytes]]:
    for path in folder.rglob("*"):
        inner = path.relative_to(folder)
        if path.is_file() and not any(
            part.startswith((".", "__pycache__")) for part in inner.parts
        ):
            yield inner.as_posix(), path.read_bytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, default=ROOT / "dist")
    for name in ADDRESSES:
        parser.add_argument(f"--{name}", default=os.environ.get(f"PLUGIN_{name.upper()}", ""))
    options = vars(parser.parse_args())
    print(build_zip(options["folder"], {name: options[name] for name in ADDRESSES}))
    if unset := [name for name in ADDRESSES if not options[name]]:
        print(f"To publish it in the plugin repository, also set: {', '.join(unset)}.")


if __name__ == "__main__":
    main()
