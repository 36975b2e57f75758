# Formatting, static analysis and strict warnings.

ALL_CODE := $(shell find include lib cli test bench tools docs python -name '*.[ch]' -o -name '*.cc' -o -name '*.hpp' -o -name '*.cl')
OTHER_SOURCES := $(filter-out $(KERNEL_SOURCES) $(ONLY_WINDOWS),$(filter %.c,$(ALL_CODE)))
STRICT := -fsyntax-only -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Wvla -Wpedantic -Werror $(LANGUAGE) -Iinclude $(CLI_INCLUDES)
# MPI's headers are the system's, whatever their directory.
MPI_INCLUDES = $(patsubst -I%,-isystem %,$(filter -I%,$(shell $(MPICC) -show))) -DOMPI_SKIP_MPICXX
# The analyser's steps for one function. Its own default, 225000, takes three times as long.
TIDY_NODES ?= 20000
TIDY = clang-tidy --quiet $(1) -- $(LANGUAGE) -Iinclude $(TEST_INCLUDES) -Icli -Ibench -DGMP_LIBRARY='""' $(MPI_INCLUDES) $(PYTHON_HEADERS) \
    -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES)

.PHONY: format lint lint-format lint-exports lint-layers
format:
	clang-format -i $(ALL_CODE)
	$(PYTHON_TOOLS)/bin/ruff format -q

lint: lint-format lint-exports lint-layers lint-strict-gcc lint-strict-clang $(OTHER_SOURCES:%=lint-tidy/%) \
    $(ISAS:%=lint-kernels-%) lint-cxx lint-opencl lint-python lint-windows

lint-format:
	@clang-format --dry-run -Werror $(ALL_CODE)

lint-layers: $(LIB_OBJECTS) $(call objects_of,$(PRELOAD_SOURCES) $(CLI_SOURCES))
	@sh tools/layers.sh $(BUILD) $^

lint-exports: $(BUILD)/libbigmul.so $(BUILD)/libbigmul.a
	@nm -g --defined-only --format=just-symbols $(BUILD)/libbigmul.a >$(BUILD)/symbols.txt
	@! grep -v '^bigmul_' $(BUILD)/symbols.txt || \
	    { echo 'Every symbol must start with bigmul_' >&2; false; }
	@nm -D --defined-only --format=just-symbols $< | LC_ALL=C sort | diff packaging/exports.txt - || \
	    { echo 'The exported symbols differ from packaging/exports.txt' >&2; false; }

lint-strict-%:
	$* $(STRICT) $(PLAIN_SOURCES) $(PRELOAD_SOURCES) $(CLI_SOURCES)
	$* $(STRICT) $(MPI_INCLUDES) lib/mpi/network.c $(MPI_CLI_SOURCES)
	$* $(STRICT) $(PYTHON_HEADERS) $(EXTENSION_SOURCES)
	$(foreach isa,$(ISAS),$* $(STRICT) $(FLAGS_$(isa)) $(KERNEL_SOURCES) &&) true
	printf '#include <%s>\n' $(patsubst include/%,%,$(filter-out include/bigmul/detail/%,$(PUBLIC_HEADERS))) | \
	    $* -x c++ -std=c++17 -fsyntax-only -Wall -Wextra -Wconversion -Wpedantic -Werror -Iinclude $(MPI_INCLUDES) -

lint-tidy/%:
	@$(call TIDY,$*) -fno-caret-diagnostics

lint-kernels-%:
	@$(call TIDY,$(KERNEL_SOURCES)) -fno-caret-diagnostics $(FLAGS_$*)

# The driver gets the .cl files as one text, so the last is read with the others before it.
DEVICE_FLAGS = -x cl -cl-std=CL1.2 -DRUN=2 $(addprefix -include ,$(filter-out $(lastword $(DEVICE_SOURCES)),\
    $(DEVICE_SOURCES)))
.PHONY: lint-cxx lint-opencl
lint-opencl:
	clang $(DEVICE_FLAGS) -fsyntax-only -Wall -Wextra -Wconversion -Wshadow -Werror $(lastword $(DEVICE_SOURCES))
	@clang-tidy --quiet $(lastword $(DEVICE_SOURCES)) -- $(DEVICE_FLAGS) -fno-caret-diagnostics

lint-cxx:
	@clang-tidy --quiet $(filter %.cc,$(ALL_CODE)) -- -std=c++20 -Iinclude -fno-caret-diagnostics
