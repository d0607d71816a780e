import json

import pandas as pd
from pypdf import PdfReader

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled


def test_a_sweep_reports_what_a_build_would(cli, tmp_path):
    options = "--smoothing-km", "30,60", "--step", "2", "--confidence", "0.8", "--confidence", "0.9"
    run = cli("sweep", *options, "-o", tmp_path / "t.csv", "--plot", tmp_path / "p.pdf", "--json")
    trials = pd.DataFrame(json.loads(run.out)["trials"])
    assert trials["by"].tolist() == ["isolines", "isolines", "regions"] * 2
    default, zoning = trials.iloc[3], bundled.zoning()
    assert default["mean_reserve"] == zoning.audit.mean_reserve
    assert default["zones"] == len(zoning.values)
    assert (trials["mean_reserve"][:3].to_numpy() < trials["mean_reserve"][3:].to_numpy()).all()
    assert len(pd.read_csv(tmp_path / "t.csv")) == 6
    assert "Isolines, 60 km" in PdfReader(tmp_path / "p.pdf").pages[0].extract_text()


def test_a_finer_step_gives_more_zones():
    trials = gz.sweep(smoothing_km=[30], confidence=[0.9]).set_index(["by", "step"])
    assert trials["zones"]["isolines", 1] > trials["zones"]["isolines", 2]


def test_a_senseless_value_is_refused_by_name(cli):
    run = cli("sweep", "--confidence", "0.9,95")
    assert (run.code, "--confidence" in run.err) == (2, True)
