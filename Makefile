PYTHON ?= python3
PORT ?= 8000
VENV ?= .venv
MANAGE = $(VENV)/bin/python manage.py

.PHONY: demo run test lint

demo: export UNION_CATALOG_DATA = demo-data
demo: $(VENV)/.installed
	env -u DATABASE_URL -u REDIS_URL $(MANAGE) load_demo
	exec env -u DATABASE_URL -u REDIS_URL $(MANAGE) serve --port $(PORT)

run: $(VENV)/.installed
	exec $(MANAGE) serve --port $(PORT) --accounts

test: $(VENV)/.installed-dev
	$(VENV)/bin/pytest -q -n auto --maxprocesses 4 $(ARGS)

lint: $(VENV)/.installed-dev
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy
	$(VENV)/bin/lint-imports
	$(MANAGE) makemigrations --check --dry-run

$(VENV)/.installed: requirements.txt
	$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed")'
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet -r requirements.txt
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed requirements-dev.txt
	$(VENV)/bin/pip install --quiet -r requirements-dev.txt
	touch $@
