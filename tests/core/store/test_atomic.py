import errno
import subprocess
import sys

import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.store.atomic import atomic_output, check_output


@pytest.fixture
def old(tmp_path):
    (tmp_path / "out.txt").write_text("old")
    return tmp_path / "out.txt"


@pytest.mark.parametrize(
    ("failure", "seen"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space"), InputError)],
)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(old, failure, seen):
    with pytest.raises(seen), atomic_output(old) as draft:
        draft.write_text("half")
        raise failure
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]


def test_a_kill_in_mid_write_leaves_the_old_file(old):
    script = (
        "import os, sys; from geothermal_zones.core.store.atomic import atomic_output\n"
        "with atomic_output(sys.argv[1]) as draft: draft.write_text('half'); "
        "os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", script, old]).returncode == -9
    assert old.read_text() == "old"


def test_a_replaced_file_keeps_its_permissions_and_links(old):
    old.chmod(0o640)
    link = old.with_name("link.txt")
    link.symlink_to(old)
    with atomic_output(link) as draft:
        draft.write_text("new")
    assert (old.read_text(), old.stat().st_mode & 0o777, link.is_symlink()) == ("new", 0o640, True)


def test_an_input_is_recognised_under_another_name(old):
    old.with_name("link.txt").symlink_to(old)
    with pytest.raises(InputError, match="also an input"):
        check_output(old, overwrite=True, inputs=[None, old.with_name("link.txt")])


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("out.txt", "`overwrite"),
        (".", "folder"),
        ("no/x.txt", "does not exist"),
        ("x.csv", ".txt"),
    ],
)
def test_a_bad_output_is_refused_before_the_work(old, name, message):
    with pytest.raises(InputError, match=message):
        check_output(old.parent / name, overwrite=False, suffixes=[".txt"])
