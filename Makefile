# Each target makes the environment that it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
GZ := $(BIN)/geothermal-zones
OLDEST := .venv-oldest
CORE_TESTS := $(addprefix tests/core/,actions structures tables geometry places records quality climate field zoning sites)

.PHONY: demo test test-python test-oldest test-qgis lint plugin bench translations

demo: $(VENV)/installed
	mkdir -p out
	$(GZ) build -o out/zones.gpkg --overwrite
	$(GZ) map out/zones.gpkg -o out/zones.png --overwrite
	$(GZ) lookup --lat 50.45 --lon 30.52 --zoning out/zones.gpkg

test: test-python test-oldest test-qgis

test-python: $(VENV)/installed-dev
	OMP_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist worksteal

# The engine on the oldest libraries that QGIS may bring. Their wheels stop at Python 3.11.
test-oldest:
	@if $(PYTHON) -c 'import sys; sys.exit(sys.version_info[:2] != (3, 11))' || [ -n "$$CI" ]; then \
		$(MAKE) --no-print-directory $(OLDEST)/installed && OMP_NUM_THREADS=1 \
		$(OLDEST)/bin/pytest -q -n auto --dist worksteal -m "not beyond_core" $(CORE_TESTS); \
	else echo "Skipped: the tests on numpy 1.24, scipy 1.10 and shapely 2.0 need Python 3.11."; fi

test-qgis: $(VENV)/installed-dev
	@if [ -n "$$CI" ] || { command -v qgis >/dev/null && command -v xvfb-run >/dev/null && \
		/usr/bin/python3 -c 'from qgis.core import Qgis; assert Qgis.versionInt() >= 34000' 2>/dev/null; }; \
	then bash .ci/qgis test; \
	else echo "Skipped: the plugin's tests need QGIS 3.40 or later and Xvfb (on Debian: .ci/qgis install)."; fi

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/bandit -q -r geothermal_zones/core qgis_plugin

plugin: $(VENV)/installed
	$(BIN)/python -m tools.build_plugin

bench: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks $(PARTS)

translations: $(VENV)/installed-dev
	$(BIN)/python -m tools.translations

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	touch $@

$(VENV)/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check -e '.[$*]'
	touch $@ $(VENV)/installed

$(OLDEST)/installed: tests/oldest-requirements.txt
	$(PYTHON) -m venv $(OLDEST)
	$(OLDEST)/bin/python -m pip install -q --disable-pip-version-check -r $<
	touch $@
