import shutil

import pytest


@pytest.fixture(scope="session")
def chromium():
    """The path of a real browser."""
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("needs chromium on PATH")
    return path
