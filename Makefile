PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PINS ?= constraints.txt
PIP := $(BIN)/pip install --quiet --constraint $(PINS)
PROGRAMS := $(CURDIR)/.programs
export PATH := $(PATH):$(PROGRAMS)/bin:$(PROGRAMS)/kaldi/bin

.PHONY: demo test pytest lint programs test-lowest test-newest install-check

demo: $(VENV)/installed
	$(BIN)/newslm demo

test: lint pytest

pytest: $(VENV)/installed-dev
	$(BIN)/python -m tests.postgres
	$(BIN)/pytest -q -n 2 $(ARGS)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

programs:
	PYTHON=$(PYTHON) tests/install-programs.sh $(PROGRAMS)

# The references and the list of pins describe the pinned versions, so these two leave them out.
UNPINNED := ARGS='-m "not pinned" $(ARGS)'

test-lowest:
	mkdir -p .venv-lowest
	sed -nE '/^dependencies/,/^dev =/p' pyproject.toml | grep -oE '"[a-z][^"]*>=[0-9a-z.]+' \
		| sed -E 's/"//; s/\[.*\]//; s/>=/==/' > .venv-lowest/pins.txt
	$(MAKE) pytest VENV=.venv-lowest PINS=.venv-lowest/pins.txt $(UNPINNED)

# Name the newest Python that you have, as in `make test-newest PYTHON=python3.14`.
test-newest:
	$(MAKE) pytest VENV=.venv-newest PINS=/dev/null $(UNPINNED)

install-check:
	PYTHON=$(PYTHON) tests/promises/install.sh

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable '.[dev]'
	touch $@ $(VENV)/installed
