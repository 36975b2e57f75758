# The C extension, which backend.py packs for pip, and the checks of the Python package.

PYTHON ?= python3
PYTHON_INCLUDE ?= $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
PYTHON_HEADERS = -isystem '$(PYTHON_INCLUDE)'
EXTENSION_SOURCES := $(wildcard python/extension/*.c)

$(BUILD)/extension/%.o: python/extension/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(PYTHON_HEADERS) $(SHARED_CODE) -c $< -o $@

$(BUILD)/extension/_core.abi3.so: $(EXTENSION_SOURCES:python/%.c=$(BUILD)/%.o) $(BUILD)/libbigmul.a
	$(LINK) $(EXTENSION_FLAGS) $^ $(LOADER) $(LIBS) -o $@

# The package as the build leaves it, to be found through PYTHONPATH=$(BUILD)/package.
.PHONY: python-extension python-package test-python lint-python
python-extension: $(BUILD)/extension/_core.abi3.so
python-package: $(BUILD)/extension/_core.abi3.so
	$(QUIET)rm -rf $(BUILD)/package && mkdir $(BUILD)/package && cp -R python/bigmul $(BUILD)/package && \
	    cp $< $(BUILD)/package/bigmul

PYTHON_TOOLS = $(PYTHON_PACKAGES)/tools

test-python:
	PYTHON='$(PYTHON)' PYTHONPATH='$(PYTHON_TOOLS)' sh test/python/run.sh

# A stub hides its module from mypy, so __init__.py is checked by stubtest, in test-python.
lint-python:
	$(PYTHON_TOOLS)/bin/ruff check -q
	$(PYTHON_TOOLS)/bin/ruff format -q --diff
	PYTHONPATH='$(PYTHON_TOOLS)' $(PYTHON) -m mypy --no-error-summary python/bigmul python/backend.py bench/python.py
