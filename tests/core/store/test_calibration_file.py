import json
import subprocess
import sys

import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.store.calibration_file import read_calibration, write_calibration
from geothermal_zones.core.ukraine.coefficients import bundled_calibration


def test_a_calibration_comes_back_as_written(tmp_path):
    write_calibration(bundled_calibration(), tmp_path / "c.json")
    assert read_calibration(tmp_path / "c.json") == bundled_calibration()
    with pytest.raises(InputError, match="already exists"):
        write_calibration(bundled_calibration(), tmp_path / "c.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_is_read(tmp_path, encoding):
    (tmp_path / "c.json").write_text(json.dumps(bundled_calibration().as_dict()), encoding)
    assert read_calibration(tmp_path / "c.json") == bundled_calibration()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda d: d.update(format_version=2), "newer"),
        (lambda d: d.pop("format_version"), "format_version"),
        (lambda d: d["model"].pop("deviation"), "model.deviation"),
        (lambda d: d["model"]["cold"].pop("reserve"), "model.cold.reserve"),
        (lambda d: d["model"]["cold"].update(se=float("nan")), "model.cold.se"),
        (lambda d: d["model"]["warm"]["with_height"]["per_month"].pop(), "twelve"),
        (lambda d: d["coefficients"].update(closure_warm="18"), "coefficients.closure_warm"),
        (lambda d: d["coefficients"].update(standing="in force"), "coefficients.standing"),
    ],
)
def test_damage_is_named(tmp_path, damage, message):
    document = bundled_calibration().as_dict()
    damage(document)
    (tmp_path / "c.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=rf"c\.json.*{message}"):
        read_calibration(tmp_path / "c.json")


@pytest.mark.parametrize("content", [b"", b"[1]", b"{}", b"\xff\x00SQLite", b"[" * 100_000])
def test_another_kind_of_file_is_refused(tmp_path, content):
    (tmp_path / "c.json").write_bytes(content)
    with pytest.raises(InputError, match="not a calibration file"):
        read_calibration(tmp_path / "c.json")


def test_a_file_cut_short_is_called_damaged(tmp_path):
    (tmp_path / "c.json").write_text(json.dumps(bundled_calibration().as_dict())[:500])
    with pytest.raises(InputError, match=r"damaged.*line 1"):
        read_calibration(tmp_path / "c.json")


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="Cannot read"):
        read_calibration(tmp_path / "none.json")


def test_reading_does_not_load_scipy():
    script = (
        "import sys;"
        "from geothermal_zones.core.ukraine.coefficients import bundled_calibration as b;"
        "b(); sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
