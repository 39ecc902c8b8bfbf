# Each target sets up the environment that it needs, in .venv, and writes under build/.

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: audit proof verify test test-formal lint bench certificates cross-check five-colors six-colors results pictures lock clean help

audit: $(VENV)/.runtime  ## check the paper, claim by claim
	@$(BIN)/tgingtli audit --out build/audit --fresh

proof:  ## prove the theorems in Lean, which it installs if it must (minutes)
	@$(PYTHON) -m tgingtli.formal

verify:  ## re-check the published certificates, with nothing installed
	$(PYTHON) -m checkers certificates

test: $(VENV)/.dev  ## run the tests
	$(BIN)/pytest -q -n auto --maxprocesses 4

test-formal: $(VENV)/.dev  ## after make proof: test the judge, and give every forgery to both checkers
	$(BIN)/pytest -q -n auto --maxprocesses 4 --formal

lint: $(VENV)/.dev  ## ruff on all code; the layers and strict mypy on the source
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy -p tgingtli -p benchmarks

bench: $(VENV)/.runtime  ## measure the speed and memory targets (minutes)
	$(BIN)/python -m benchmarks

certificates: $(VENV)/.runtime  ## make the published certificates anew
	BIN=$(BIN) sh certificates/make.sh

cross-check: $(VENV)/.runtime  ## four colors, with every solver on every board (minutes; it resumes)
	$(BIN)/tgingtli characterize --colors 4 --solver all --timeout 10 --out build/four-colors

five-colors: $(VENV)/.runtime  ## prove the three counts for five colors (a minute; it resumes)
	$(BIN)/tgingtli characterize --colors 5 --timeout 600 --out build/five-colors

six-colors: $(VENV)/.runtime  ## prove the theorem for six colors (ten minutes; it resumes)
	$(BIN)/tgingtli characterize --colors 6 --timeout 6000 --out build/six-colors

results: $(VENV)/.runtime  ## race the solvers, and rewrite the figures of docs/results.md (minutes)
	$(BIN)/python -m benchmarks.results

pictures: $(VENV)/.runtime  ## redraw the boards in docs/pictures
	$(BIN)/python docs/draw.py
	$(BIN)/python docs/draw_gadgets.py docs/pictures

lock:  ## pin the newest versions that pyproject.toml allows
	$(PYTHON) -m venv --clear build/lock
	build/lock/bin/python -m pip install --quiet --editable '.[dev]'
	{ head -n 1 constraints.txt; build/lock/bin/python -m pip freeze --exclude-editable; } >build/pins
	mv build/pins constraints.txt

clean:  ## remove the environment and all output
	rm -rf .venv build proofs/.lake

help:  ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1:/p' Makefile | awk -F: '{ printf "%-13s %s\n", $$1, $$2 }'

$(VENV)/.runtime: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info < (3, 11) and \
		sys.exit("Python 3.11 or later is needed: try make PYTHON=python3.11")'
	@echo "Installing the solvers into $(VENV), once ..."
	@$(PYTHON) -m venv $(VENV)
	@$(INSTALL) --constraint constraints.txt --editable .
	@touch $@

$(VENV)/.dev: $(VENV)/.runtime
	@echo "Installing the test tools into $(VENV), once ..."
	@$(INSTALL) --constraint constraints.txt --editable '.[dev]'
	@touch $@
