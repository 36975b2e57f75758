# Formatting, static analysis and strict warnings, and the tools that they and the tests need.

ALL_CODE := $(shell find include lib cli test bench tools docs -name '*.[ch]')
OTHER_SOURCES := $(filter-out $(KERNEL_SOURCES),$(filter %.c,$(ALL_CODE)))
STRICT := -fsyntax-only -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Wvla -Wpedantic -Werror $(LANGUAGE) -Iinclude -Ilib
TIDY = clang-tidy --quiet $(1) -- $(LANGUAGE) -Iinclude $(TEST_INCLUDES) -Ibench

.PHONY: deps format lint lint-format
deps:
	@sh tools/deps.sh

format:
	clang-format -i $(ALL_CODE)

lint: lint-format lint-strict-gcc lint-strict-clang $(OTHER_SOURCES:%=lint-tidy/%) \
    $(ISAS:%=lint-kernels-%)

lint-format:
	@clang-format --dry-run -Werror $(ALL_CODE)

lint-strict-%:
	$* $(STRICT) $(PLAIN_SOURCES) $(CLI_SOURCES)
	$(foreach isa,$(ISAS),$* $(STRICT) $(FLAGS_$(isa)) $(KERNEL_SOURCES) &&) true
	printf '#include <%s>\n' $(patsubst include/%,%,$(filter include/%,$(ALL_CODE))) | \
	    $* -x c++ -fsyntax-only -Wall -Wextra -Wconversion -Wpedantic -Werror -Iinclude -

lint-tidy/%:
	@$(call TIDY,$*) -fno-caret-diagnostics

lint-kernels-%:
	@$(call TIDY,$(KERNEL_SOURCES)) -fno-caret-diagnostics $(FLAGS_$*)
