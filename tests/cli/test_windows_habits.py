"""Cyrillic paths and narrow consoles, through the real program."""

import json
import os
import subprocess
import sys

import pytest

from geothermal_zones.readers.tables import read_table

SITES = "Назва;Широта;Довгота\n=1+1;50,45;30,52\nҐанок;50°27′ пн. ш.;схід\n"


def run(console, *arguments, cwd):
    done = subprocess.run(
        [sys.executable, "-m", "geothermal_zones", *arguments],
        cwd=cwd,
        env=os.environ | {"PYTHONIOENCODING": console},
        capture_output=True,
    )
    return done.returncode, done.stdout.decode(console), done.stderr.decode(console)


@pytest.mark.parametrize("console", ["cp1251", "cp866"])
def test_a_lookup_keeps_its_minus_and_letters(tmp_path, console):
    code, out, err = run(console, "lookup", "Київ", "--lang", "uk", cwd=tmp_path)
    assert code == 0
    assert "-43" in out
    assert "Київ" in out
    assert "?" not in out + err


def test_json_is_whole_on_a_narrow_console(tmp_path):
    _, out, _ = run("cp866", "lookup", "Львів", "--lang", "uk", "--json", cwd=tmp_path)
    assert "Львів" in json.dumps(json.loads(out), ensure_ascii=False)


@pytest.mark.parametrize("console", ["cp1251", "cp866"])
def test_a_batch_in_a_cyrillic_folder(tmp_path, console):
    folder = tmp_path / "Мої об’єкти"
    folder.mkdir()
    (folder / "майданчики.csv").write_text(SITES, "utf-16")
    files = ["--sites", folder / "майданчики.csv", "-o", folder / "Відповідь.csv"]
    code, _, err = run(console, "lookup", *files, "--excel-csv", "--lang", "uk", cwd=tmp_path)
    assert code == 0
    assert "майданчики.csv, рядок 3" in err
    assert (folder / "Відповідь.csv").read_text("utf-8-sig").count("\n'=1+1;50,45;30,52;") == 1
    answers = read_table(folder / "Відповідь.csv")
    assert list(answers.texts("region")) == ["UA-30", ""]
