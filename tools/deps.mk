# make deps TARGET... first installs what those targets need, and make deps alone what make test
# needs. make brings an included file up to date before all else and then starts again, so even in a
# parallel build nothing runs before the packages are there.

# Python's packages go here: zig, the checkers, python-flint, and gmpy2 with its own GMP 6.3.0.
export PYTHON_PACKAGES ?= $(CURDIR)/build/python

.PHONY: deps deps-are-due
deps:
	@:

ifeq ($(filter deps,$(MAKECMDGOALS))$(MAKE_RESTARTS),deps)
include $(BUILD)/deps.mk
$(BUILD)/deps.mk: deps-are-due
	@sh tools/deps.sh $(or $(filter-out deps,$(MAKECMDGOALS)),test)
	@mkdir -p $(@D) && touch $@
endif
