PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= dev
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed-$(EXTRAS)
# pip compiles every module on one core, which takes longer than installing them. Here that is done
# on all cores or, for the demo, on first use; without bytecode every process would start slowly.
unexport PYTHONDONTWRITEBYTECODE
PIP_INSTALL := $(BIN)/python -m pip install --quiet --no-compile -c constraints.txt -e

.PHONY: install demo test lint report constraints

install: $(INSTALLED)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/python
	$(PIP_INSTALL) ".[$(EXTRAS)]"
	$(BIN)/python -m compileall -qq -j 0 -x '/tests?/' $(VENV)/lib || true  # a few need a newer Python
	touch $@ $(VENV)/.installed

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP_INSTALL) .
	touch $@

# Downloads 0.5 MB, and runs on a generated field if it cannot. DEMO_DATA names other data sets.
demo: $(VENV)/.installed
	$(BIN)/python -m runners.demo $(if $(DEMO_DATA),dataset=$(DEMO_DATA))
	@echo "Compare the methods: $(BIN)/mlkrim ui    Draw them: $(BIN)/python -m runners.report"

test: install
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

report: install
	$(BIN)/python -m runners.report reference

constraints:
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--extra dev --extra tddip pyproject.toml -o constraints.txt
