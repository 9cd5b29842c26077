# The first Python on the path that dbt runs on.
SUPPORTED := import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15))
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11 python3.14; do \
	$$name -c '$(SUPPORTED)' 2>/dev/null && echo $$name && break; done)
# The pins hold dbt-core 1.11, which does not run on Python 3.14.
PINS = $(shell $(PYTHON) -c 'import sys; print("--constraint constraints.txt" * (sys.version_info < (3, 14)))')
INSTALL = install --quiet $(PINS)
BIN := .venv/bin
READY := .venv/.installed
OLD_CLIENT := .venv/duckdb-1
# Left alone, it spends much of its time in Python's garbage collector, and on memory for its call stack.
SQLFLUFF := $(BIN)/python -c 'import gc; gc.set_threshold(1_000_000, 100); \
	from ingest.call_stack import in_one_block; from sqlfluff.cli.commands import cli; in_one_block(cli)()'

.PHONY: bench demo quick test lint wheel-check

demo: $(READY)
	$(BIN)/kerbline demo

# tests/models/test_dbt_commands.py runs dbt build, dbt test and dbt docs generate.
test: $(READY) $(OLD_CLIENT)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist loadgroup --no-loadscope-reorder

# The tests that build no warehouse: see tests/quick.py.
quick: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --quick --numprocesses 2 --dist worksteal -rfE

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	scratch=$$(mktemp -d) && KERBLINE_WAREHOUSE=$$scratch/lint.duckdb \
		$(SQLFLUFF) lint models tests/dbt; status=$$?; rm -r "$$scratch"; exit $$status

# For example: make bench BENCH="--years 0.2 2 --parts speed day"
bench: $(READY)
	$(BIN)/python -m benchmarks.scale $(BENCH)

wheel-check: $(READY)
	.ci/check-wheel

# A DuckDB 1.x, which tests/warehouse/test_compatibility.py reads a warehouse with.
$(OLD_CLIENT): | $(READY)
	$(BIN)/python -m pip install --quiet --no-deps --target $@ duckdb==1.2.2

# WITH_UV=1 installs the same versions sooner, but uv does not read pip's settings, such as a mirror.
$(READY): pyproject.toml constraints.txt
	$(if $(PYTHON),,$(error Kerbline needs Python 3.11 to 3.14. Install one, or name it: make PYTHON=path))
	$(PYTHON) -m venv .venv
	$(if $(WITH_UV),$(BIN)/python -m pip $(INSTALL) uv)
	$(BIN)/python -m $(if $(WITH_UV),uv) pip $(INSTALL) --editable '.[dev]'
	touch $@
