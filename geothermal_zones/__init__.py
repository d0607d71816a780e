"""Zoning maps and design values of air temperature as a load on structures.

Public names load on first use, so importing the package costs nothing.
"""

import re
from importlib import import_module
from pathlib import Path
from typing import Any

from .core.version import __version__ as __version__

# The stub lists the public names once, for editors, type checkers and this module.
_STUB = Path(__file__).with_suffix(".pyi").read_text("utf-8")
_HOMES = {name: home for home, name in re.findall(r"^from (\S+) import ([^\W_]\w*)", _STUB, re.M)}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
