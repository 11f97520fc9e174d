PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= dev
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed-$(EXTRAS)
# pip compiles every module on one core, which takes longer than installing them. Here that is done
# on all cores or, for the demo, on first use; without bytecode every process would start slowly.
unexport PYTHONDONTWRITEBYTECODE
PRECOMPILE ?= $(BIN)/python -m compileall
PIP_INSTALL := $(BIN)/python -m pip install --quiet --no-compile -c constraints.txt -e

PYTEST := -m pytest -n auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder
OLDEST_PYTHON ?= python3.11
NEWEST_PYTHON ?= python3.13

.PHONY: install demo test lint check verify report docs pictures constraints test-oldest test-newest

install: $(INSTALLED)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/python
	$(PIP_INSTALL) ".[$(EXTRAS)]"
	$(PRECOMPILE) -qq -j 0 -x '/tests?/' $(VENV)/lib || true  # a few need a newer Python
	touch $@ $(VENV)/.installed

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP_INSTALL) .
	touch $@

# Downloads 0.5 MB, and runs on a generated field if it cannot. DEMO_DATA names other data sets.
demo: $(VENV)/.installed
	$(BIN)/python -m runners.demo $(if $(DEMO_DATA),dataset=$(DEMO_DATA))
	@echo "Compare the methods: $(BIN)/mlkrim ui    Draw them: $(BIN)/python -m runners.report"

test: install
	$(BIN)/python $(PYTEST)

# Lint, and the tests that start no Hydra, MLflow or release.
check: install
	$(MAKE) --no-print-directory -j2 lint quick-tests

.PHONY: quick-tests
quick-tests:
	$(BIN)/python $(PYTEST) -q tests/mlkrim tests/baselines tests/runners/cli tests/test_help.py

verify: install
	$(BIN)/python -m runners.verify reference $(VERIFY)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

report: install
	$(BIN)/python -m runners.report reference --pictures

docs: install
	$(BIN)/sphinx-build -q -W --keep-going docs outputs/site

# The tutorials draw their own pictures when they are run as tests.
pictures: report
	cp outputs/report/graph_error.png docs/pictures/
	$(BIN)/python -m runners.report.cover docs/pictures/cover.png
	$(BIN)/python docs/pictures/multilkrim.py
	MLKRIM_KEEP_PICTURES=1 $(BIN)/python -m pytest -q tests/test_tutorials.py

constraints: install
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--extra dev --extra gpu --extra tddip pyproject.toml -o constraints.txt

# Every declared lower bound at once, on the oldest Python; then the newest of everything.
test-oldest: install
	$(BIN)/uv venv --quiet --clear --python $(OLDEST_PYTHON) .venv-oldest
	$(BIN)/uv pip compile --quiet --python .venv-oldest --resolution lowest-direct --no-deps \
		--extra dask --extra dicom --extra netcdf --extra nifti --extra siemens --extra slurm pyproject.toml -o .venv-oldest/bounds.txt
	$(BIN)/uv pip install --quiet --compile-bytecode --python .venv-oldest -c .venv-oldest/bounds.txt -e '.[dev]'
	.venv-oldest/bin/python $(PYTEST)

test-newest: install
	$(BIN)/uv venv --quiet --clear --python $(NEWEST_PYTHON) .venv-newest
	$(BIN)/uv pip install --quiet --compile-bytecode --python .venv-newest -e '.[dev]'
	.venv-newest/bin/python $(PYTEST)
