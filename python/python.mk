# The C extension, which hatch_build.py packs for pip, and the checks of the Python package.

PYTHON ?= python3
PYTHON_INCLUDE ?= $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
PYTHON_HEADERS = -isystem '$(PYTHON_INCLUDE)'
EXTENSION_SOURCES := $(wildcard python/extension/*.c)

$(BUILD)/extension/%.o: python/extension/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(PYTHON_HEADERS) $(SHARED_CODE) -c $< -o $@

$(BUILD)/_core.abi3.so: $(EXTENSION_SOURCES:python/%.c=$(BUILD)/%.o) $(BUILD)/libbigmul.a
	$(LINK) $(EXTENSION_FLAGS) $^ $(LOADER) $(LIBS) -o $@

# The package's shared libraries, from objects of their own (lib/runtime/system.h). Python would take
# the second for a module if its name ended in .so.
.PHONY: python-libraries python-package test-python lint-python
python-libraries:
	$(QUIET)$(MAKE) BUILD=$(BUILD)/late CPPFLAGS='$(CPPFLAGS) -DLOADED_LATE' \
	    $(addprefix $(BUILD)/late/,_core.abi3.so $(PRELOAD))
	$(QUIET)mkdir -p $(BUILD)/libraries && cp $(BUILD)/late/_core.abi3.so $(BUILD)/libraries \
	    $(if $(PRELOAD),&& cp $(BUILD)/late/$(PRELOAD) $(BUILD)/libraries/$(PRELOAD).1)

# The package as the build leaves it, to be found through PYTHONPATH=$(BUILD)/package.
python-package: python-libraries
	$(QUIET)rm -rf $(BUILD)/package && mkdir $(BUILD)/package && cp -R python/bigmul $(BUILD)/package && \
	    cp $(BUILD)/libraries/* $(BUILD)/package/bigmul

PYTHON_TOOLS = $(PYTHON_PACKAGES)/tools

test-python:
	PYTHON='$(PYTHON)' PYTHONPATH='$(PYTHON_TOOLS):$(PYTHON_PACKAGES)' sh test/python/run.sh

# A stub hides its module from mypy, so _functions.py is checked alone. stubtest, in test-python, compares the two.
lint-python:
	$(PYTHON_TOOLS)/bin/ruff check -q
	$(PYTHON_TOOLS)/bin/ruff format -q --diff
	PYTHONPATH='$(PYTHON_TOOLS)' $(PYTHON) -m mypy --no-error-summary python/bigmul python/hatch_build.py bench/*.py
	PYTHONPATH='$(PYTHON_TOOLS)' $(PYTHON) -m mypy --no-error-summary python/bigmul/_functions.py
