PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
RUNS := rectsp-runs

.PHONY: verify test lint report peers bench

verify: $(VENV)/.compiled
	$(BIN)/rectsp-fuzz run --out $(RUNS)/verify

test: $(VENV)/.test $(VENV)/.compiled
	$(BIN)/pytest -n auto

lint: $(VENV)/.test $(VENV)/.lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# A graph that stays undecided (status 3) is counted and shown in the report.
report: $(VENV)/.prove $(VENV)/.compiled
	rm -rf $(RUNS)/full
	$(BIN)/rectsp-fuzz run --time 900 --out $(RUNS)/full || [ $$? = 3 ]
	$(BIN)/rectsp-fuzz exhaustive 16 --out $(RUNS)/full
	$(BIN)/rectsp-fuzz mutants --seeds 5 --time 20 --baseline 2 --out $(RUNS)/full
	$(BIN)/rectsp-fuzz irregular --out $(RUNS)/full
	$(BIN)/rectsp-fuzz prove --out $(RUNS)/full
	$(BIN)/rectsp-fuzz report $(RUNS)/full --out reports

peers: $(VENV)/.bench $(VENV)/.compiled
	rm -rf $(RUNS)/peers
	$(BIN)/python -m benchmarks.audit $(RUNS)/peers

# BENCHMARK_GRAPHS names a table of the Rome and North graphs; see docs/performance.md.
bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks $(if $(BENCHMARK_GRAPHS),--graphs "$(BENCHMARK_GRAPHS)")

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

# Or every worker would compile every kernel, and under PYTHONDONTWRITEBYTECODE every module.
$(VENV)/.compiled: $(VENV)/.installed
	$(BIN)/python -m compileall -q rectsp oracle fuzz
	$(BIN)/python -c "from rectsp_fuzz.campaign.units import Compile; Compile()()"
	touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench $(VENV)/.prove: $(VENV)/.%: $(VENV)/.installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
