# make bench BENCH_FLAGS='--peer NAME=LIBRARY:SYMBOL balanced'; build/bench/bench --help lists more.

BENCH_SOURCES := $(wildcard bench/*.c test/operations/*.c) $(JOB_SOURCES)

comma := ,

# The baseline is a GMP that is tuned for the CPU: the one in gmpy2's wheel, which picks its kernels
# at run time, unless GMP_LIBRARY names the file of another.
GMP_LIBRARY ?= $(or $(wildcard $(PYTHON_PACKAGES)/gmpy2.libs/libgmp-*),-lgmp)
GMP_LIBS = $(GMP_LIBRARY) $(addprefix -Wl$(comma)-rpath$(comma),$(dir $(filter-out -l%,$(GMP_LIBRARY))))

# FLINT 3 joins the polynomials' races if pkg-config finds it.
flint = $(shell pkg-config --atleast-version=3 flint 2>/dev/null && pkg-config $(1) flint)
$(BUILD)/bench/polynomials.o: CPPFLAGS += $(if $(call flint,--libs),-DHAVE_FLINT $(call flint,--cflags))
FLINT_LIBS = $(call flint,--libs) $(addprefix -Wl$(comma)-rpath$(comma),$(call flint,--variable=libdir))
$(BUILD)/bench/report.o: CPPFLAGS += -DGMP_LIBRARY='"$(GMP_LIBRARY)"'

# These follow what the machine has, and what the variables name.
.PHONY: bench-always
$(addprefix $(BUILD)/bench/,polynomials.o report.o everyday-GMP.so everyday-before.so expressions-GMP.so pi-gmp files-gmp classes-gmp): bench-always

$(BUILD)/bench/%.o: bench/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) -Ilib -Itest -DBUILD_DIRECTORY='"$(abspath $(BUILD))"' -DROOT_DIRECTORY='"$(CURDIR)"' -c $< -o $@

# These programs can record their tasks (bench/trace.h).
RECORDING := $(foreach name,hire run dismiss,-Xlinker --wrap=bigmul_pool_$(name))
RECORDED := $(BUILD)/bigmul-recorded $(BUILD)/examples/constants-recorded
$(BUILD)/bigmul-recorded: $(CLI_SOURCES:%.c=$(BUILD)/%.o)
$(BUILD)/examples/constants-recorded: docs/examples/constants.c | examples
$(RECORDED): $(BUILD)/bench/record.o $(BUILD)/libbigmul.a
	$(LINK) -Iinclude $(RECORDING) $(filter-out %.a,$^) $(BUILD)/libbigmul.a $(LOADER) $(LIBS) -o $@

$(BUILD)/bench/bench: $(BENCH_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/libbigmul.a
	$(LINK) $(RECORDING) $^ $(GMP_LIBS) $(FLINT_LIBS) -ldl $(LIBS) -o $@

$(BUILD)/bench/pi-gmp: docs/examples/pi.c
	@mkdir -p $(@D)
	$(COMPILE) -DWITH_GMP $(LDFLAGS) $< $(GMP_LIBS) -o $@

$(BUILD)/bench/files-gmp: bench/peers/files_gmp.c
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) $< $(GMP_LIBS) -o $@

EVERYDAY = $(COMPILE) $(LDFLAGS) -fPIC -shared $< -o $@
$(BUILD)/bench/everyday-bigmul.so: bench/everyday/calls.c $(BUILD)/libbigmul.so
	$(EVERYDAY) -L$(BUILD) -lbigmul -Wl,-rpath,$(abspath $(BUILD))

$(BUILD)/bench/everyday-GMP.so: bench/everyday/calls.c
	$(EVERYDAY) -DWITH_GMP $(GMP_LIBS)

# The two shared libraries have one name, so the earlier one is linked in.
$(BUILD)/bench/everyday-before.so: bench/everyday/calls.c
	$(EVERYDAY) $(BEFORE)/build/libbigmul.a $(LIBS)

$(BUILD)/bench/operation: bench/peers/operation.c $(BUILD)/libbigmul.a
	$(COMPILE) $(LDFLAGS) $(filter-out %.h,$^) $(LIBS) -o $@

$(BUILD)/bench/operation-gmp: bench/peers/operation.c
	$(COMPILE) -DWITH_GMP $(LDFLAGS) $< -lgmp -o $@

$(BUILD)/bench/with_mpfr: test/hosts/with_mpfr.c
	$(COMPILE) $(LDFLAGS) $< -lmpfr -o $@

$(BUILD)/bench/with_gmpxx: test/hosts/with_gmpxx.cc
	$(call brief,CXX)$(CXX) -O2 $< -lgmpxx -lgmp -o $@

$(BUILD)/bench/classes: bench/peers/classes.cc $(BUILD)/libbigmul.so $(PUBLIC_HEADERS)
	$(call brief,CXX)$(CXX) -std=c++17 -O2 -Iinclude $< -L$(BUILD) -lbigmul -Wl,-rpath,$(abspath $(BUILD)) -o $@

$(BUILD)/bench/classes-gmp: bench/peers/classes.cc
	$(call brief,CXX)$(CXX) -std=c++17 -O2 -DWITH_GMP $< $(GMP_LIBS) -o $@

# A program reaches its threads' variables in this way, and a shared object only if it is asked to.
EXPRESSIONS = $(call brief,CXX)$(CXX) -std=c++17 -O2 -fPIC -fno-semantic-interposition -ftls-model=initial-exec -shared $< -o $@
$(BUILD)/bench/expressions-bigmul.so: bench/everyday/classes.cc $(BUILD)/libbigmul.so $(PUBLIC_HEADERS)
	$(EXPRESSIONS) -Iinclude -L$(BUILD) -lbigmul -Wl,-rpath,$(abspath $(BUILD))

$(BUILD)/bench/expressions-GMP.so: bench/everyday/classes.cc
	$(EXPRESSIONS) -DWITH_GMP $(GMP_LIBS)

$(BUILD)/bench/ranks: bench/peers/ranks.c $(addprefix $(BUILD)/,bench/measure.o bench/child.o libbigmul-mpi.a libbigmul.a)
	$(MPI_COMPILE) -Ibench $(LDFLAGS) $(filter-out %.h,$^) $(LIBS) -o $@

BENCH_PROGRAMS := $(addprefix $(BUILD)/bench/,pi-gmp files-gmp operation operation-gmp with_mpfr with_gmpxx \
    classes classes-gmp expressions-bigmul.so expressions-GMP.so everyday-bigmul.so everyday-GMP.so $(if $(BEFORE),everyday-before.so) $(if $(shell command -v $(MPICC)),ranks))
$(BENCH_PROGRAMS): | $(BUILD)/bench/measure.o

.PHONY: bench tune
bench: $(BUILD)/bench/bench all examples python-package $(BENCH_PROGRAMS) $(RECORDED)
	$(OPEN_MPI) MPIRUN='$(MPIRUN)' $< --csv $(BUILD)/bench/results.csv $(BEFORE:%=--before %) $(BENCH_FLAGS)
	@if grep -q ^balanced $(BUILD)/bench/results.csv && command -v gnuplot >/dev/null; then \
	    gnuplot -c bench/plot.gp $(BUILD)/bench/results.csv $(BUILD)/bench/speed.svg && \
	    echo "The plot is $(BUILD)/bench/speed.svg"; fi

$(BUILD)/bench/tune: tools/tune.c $(BUILD)/bench/measure.o $(BUILD)/libbigmul.a
	$(COMPILE) -Ilib -Ibench $(LDFLAGS) $(filter-out %.h,$^) $(LIBS) -o $@

# make tune TUNE_ISAS='portable avx2' rewrites those columns, in place of the best instruction set's.
tune: $(BUILD)/bench/tune
	$< $(TUNE_ISAS) <lib/runtime/tuning.c >$(BUILD)/bench/tuned
	mv $(BUILD)/bench/tuned lib/runtime/tuning.c
