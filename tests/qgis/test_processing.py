"""The algorithms as the toolbox, the modeler and qgis_process see them."""

import json
import re
import subprocess

import pytest
from harness import column, fresh_profile, memory_layer, pdf_text
from qgis import processing
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsVectorLayer,
)

# Users' models and scripts hold these names, and each choice by its position: add, never change.
RELEASED = {
    "stations": """INPUT MONTH_FIELDS DATE_FIELD TEMPERATURE_FIELD STATION_LIST ID_FIELD NAME_FIELD
        ELEVATION_FIELD ESTIMATOR UNIT PERIOD KEEP DROP CALIBRATION EXTRAPOLATE
        DEGREES_MINUTES OUTPUT FINDINGS""",
    "build": """STATIONS VALUE_FIELD PARAMETER REGIONS BY CONFIDENCE SMOOTHING_KM SNAP_KM STEP SIDE
        OVERWRITE SHIFT KERNEL CELL_KM KEEP_TOWNS KEEP_WHOLE
        UNIT TITLE LEVELS SCALE HEIGHT AUTO_SMOOTHING
        SAFE_MOVES_ONLY ALLOW_HOLES ID_FIELD NAME_FIELD
        ELEVATION_FIELD REGION_CODE_FIELD REGION_NAME_FIELD STATIONS_CREDIT REGIONS_CREDIT
        CALIBRATION EXTRAPOLATE DEGREES_MINUTES OUTPUT FIELD_RASTER IDENTITY LEFT_OUT_SHARE
        UNIT TITLE LEVELS SCALE HEIGHT AUTO_SMOOTHING
        BASE CORRECTIONS CORRECTION_FIELD REASON_FIELD LEAVE_OUT REPORT""",
    "adopt_edits": "ZONING REASON OVERWRITE OUTPUT REPORT IDENTITY LEFT_OUT_SHARE ADOPTED",
    "annex": "ZONING MAP TITLE INSET GREY LANGUAGE OVERWRITE OUTPUT",
    "rebuild": "ZONING OVERWRITE OUTPUT REPORT IDENTITY LEFT_OUT_SHARE SAME",
    "sweep": """STATIONS VALUE_FIELD PARAMETER REGIONS SMOOTHING_KM STEP CONFIDENCE SNAP_KM SIDE
        UNIT TITLE LEVELS SCALE HEIGHT KERNEL CELL_KM SAFE_MOVES_ONLY KEEP_TOWNS KEEP_WHOLE
        ALLOW_HOLES ID_FIELD NAME_FIELD ELEVATION_FIELD REGION_CODE_FIELD REGION_NAME_FIELD
        CALIBRATION EXTRAPOLATE DEGREES_MINUTES OUTPUT""",
    "lookup": """INPUT LIFE ETA ELEMENT THICKNESS_CM SURFACE ABSORPTANCE ZONINGS METHOD THETA4
        ELEVATION_FIELD PLACE_FIELD REGION_FIELD REGIONS CALIBRATION OUTPUT FAILED WARNED
        FINISH BUILDING INSIDE_WINTER_C INSIDE_SUMMER_C CLOSURE_C MEAN_CLOSURE BRIEF
        ADDRESS_FIELD""",
    "split_by_zone": "INPUT ZONING MAP VALUE_FIELD SIDE OUTPUT FAILED",
    "layout": """ZONING MAP PAPER STYLE TITLE STATIONS CITIES OVERWRITE VALUE_FIELD SIDE OUTPUT
        LAYOUT REGION EXTENT ATLAS INSET NUMERALS BACKDROP REGION_NAMES LANGUAGE CRS""",
    "compare": """OLD OLD_MAP NEW NEW_MAP SITES OVERWRITE OLD_FIELD NEW_FIELD NAME_FIELD REGIONS
        OUTPUT PRINT CHANGED_KM2 SEVERER_KM2 MILDER_KM2 UNCHANGED_KM2""",
}
RELEASED_CHOICES = {
    "stations ESTIMATOR": "long enough|Monthly|Annual",
    "stations UNIT": "values|°C|°F|0.1 °C|K",
    "build PARAMETER": "field|t_c0|t_w0|t_0c|t_0w|Δc0|Δw0|Δp",
    "build BY": "isolines|regions",
    "build SIDE": "usual|Lower|Higher",
    "build KERNEL": "Exponential|Gaussian",
    "lookup ELEMENT": "none|metal|concrete|masonry",
    "lookup SURFACE": "shaded|horizontal|south|west|east|protected",
    "lookup BUILDING": "unheated|heated|conditioned",
    "lookup FINISH": "not given|aluminium|galvanised|white|green|dark red|concrete|asphalt"
    "|red brick|silicate|stone|wood|cement|felt",
    "lookup METHOD": "All|Oblast|Difference|Temperature|DBN",
    "layout MAP": "Δc0: rebuilt|t_c0: rebuilt|t_w0: rebuilt|Δc0: oblast|Δw0: oblast",
    "layout PAPER": "A4|A3",
    "layout STYLE": "Colour|Greyscale|hatched",
    "layout LANGUAGE": "QGIS|English|Ukrainian",
    "compare OLD_MAP": "Oblast|DBN|Bundled",
}
UNTRANSLATED = {"A3", "A4", "°C", "°F", "0.1 °C", "K"}


def created(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"geothermalzones:{name}")


@pytest.mark.parametrize("name", RELEASED)
def test_released_names_stay(name):
    algorithm = created(name)
    parts = [*algorithm.parameterDefinitions(), *algorithm.outputDefinitions()]
    assert {part.name() for part in parts} == set(RELEASED[name].split())


@pytest.mark.parametrize("place", RELEASED_CHOICES)
def test_released_choices_keep_their_positions(place):
    name, parameter = place.split()
    algorithm = created(name)
    options = algorithm.parameterDefinition(parameter).options()
    for word, option in zip(RELEASED_CHOICES[place].split("|"), options, strict=True):
        assert word in option


@pytest.mark.parametrize("name", RELEASED)
def test_every_word_of_a_form_is_translated(name, ukrainian):
    algorithm = created(name)
    parts = [*algorithm.parameterDefinitions(), *algorithm.outputDefinitions()]
    texts = [part.description() for part in parts]
    texts += [option for part in parts if part.type() == "enum" for option in part.options()]
    texts += [algorithm.displayName(), *algorithm.shortHelpString().splitlines()]
    assert {text for text in texts if not re.search("[а-яіїєґ]", text, re.I)} <= UNTRANSLATED


def test_every_parameter_of_every_algorithm_has_help_in_both_languages(qgis_app):
    provider = QgsApplication.processingRegistry().providerById("geothermalzones")
    for language, letters in (("en_US", "[a-z]"), ("uk", "[а-я]")):
        qgis_app.setTranslation(language)
        forms = [algorithm.create() for algorithm in provider.algorithms()]
        lacking = [
            f"{algorithm.name()} {each.name()}"
            for algorithm in forms
            for each in algorithm.parameterDefinitions()
            if not re.search(letters, each.help()) or each.help() == each.description()
        ]
        assert not lacking, "Add these to algorithms/parameter_help.py"


def test_a_model_chains_stations_build_and_lookup(shared):
    value = QgsProcessingModelChildParameterSource.fromStaticValue
    output = QgsProcessingModelChildParameterSource.fromChildOutput
    site = memory_layer("Point?crs=EPSG:4326", "n:integer", [("POINT (11.6 48.1)", 1)])
    steps = {
        "stations": {"INPUT": value(str(shared / "normals/germany_1991_2020.csv"))},
        "build": {
            "STATIONS": output("stations", "OUTPUT"),
            "REGIONS": value(str(shared / "boundaries/germany_states.gpkg")),
        },
        "lookup": {"INPUT": value(site), "ZONINGS": output("build", "OUTPUT")},
    }
    model = QgsProcessingModelAlgorithm("chain")
    for name, sources in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"geothermalzones:{name}")
        child.setChildId(name)
        for parameter, source in sources.items():
            child.addParameterSources(parameter, [source])
        if name == "lookup":
            final = QgsProcessingModelOutput("values")
            final.setChildId(name)
            final.setChildOutputName("OUTPUT")
            child.setModelOutputs({"values": final})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    (destination,) = (each.name() for each in model.destinationParameterDefinitions())
    found = processing.run(model, {destination: "memory:"})[destination]
    assert column(found, "region") == ["DE-BY"]
    assert -45 < column(found, "zone_delta_c0")[0] < -28


def test_qgis_process_runs_every_algorithm_from_a_fresh_profile(shared, tmp_path):
    environment = fresh_profile(tmp_path, installed=True)

    def qgis_process(name, **parameters):
        arguments = [f"{key}={value}" for key, value in parameters.items()]
        command = ["qgis_process", "--json", "run", f"geothermalzones:{name}", "--", *arguments]
        options = {"capture_output": True, "text": True, "timeout": 300}
        return subprocess.run(command, cwd=tmp_path, env=environment, **options)

    def results(name, **parameters):
        done = qgis_process(name, **parameters)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)["results"]

    normals = shared / "normals/ukraine_and_neighbours_1991_2020.csv"
    results("stations", INPUT=normals, OUTPUT="stations.gpkg")
    identity = results("build", STATIONS="stations.gpkg", OUTPUT="zones.gpkg")["IDENTITY"]
    results("lookup", INPUT="stations.gpkg", ZONINGS="zones.gpkg", OUTPUT="values.gpkg")
    assert "UA-63" in column(QgsVectorLayer(str(tmp_path / "values.gpkg")), "region")
    assert results("compare", NEW="zones.gpkg", OUTPUT="changes.gpkg")["CHANGED_KM2"] > 0
    regions = "zones.gpkg|layername=regions"
    assert not results("split_by_zone", INPUT=regions, OUTPUT="values.gpkg")["FAILED"]
    results("layout", ZONING="zones.gpkg", OUTPUT="map.pdf")
    assert identity in pdf_text(tmp_path / "map.pdf")
    assert "no project to keep the layout" in qgis_process("layout").stdout
    refused = qgis_process("build", OUTPUT="zones.gpkg")
    assert refused.returncode != 0
    assert "already exists" in refused.stderr
    assert "Traceback" not in refused.stderr
