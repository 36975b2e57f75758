# The Criterion suites. TEST_FLAGS goes to the runner: make test TEST_FLAGS='--filter decimal/*'.

JOB_SOURCES := $(wildcard test/jobs/*.c)
SUPPORT_SOURCES := $(wildcard test/support/*.c test/operations/*.c) $(JOB_SOURCES)
LARGE_SOURCES := $(wildcard test/large/*.c)
SUITE_SOURCES := $(wildcard $(patsubst lib/%,test/%/*.c,$(filter-out lib/mpi,$(wildcard lib/*))) test/cli/*.c test/cli/*/*.c)
TEST_INCLUDES = -Ilib -Itest -I. -DROOT_DIRECTORY='"$(CURDIR)"' -DBUILD_DIRECTORY='"$(abspath $(BUILD))"'
WRAPPED := pthread_create pread pwrite fsync sync_file_range ftruncate unlinkat fstatvfs bigmul_pool_hire bigmul_pool_run
TEST_LIBS := $(WRAPPED:%=-Xlinker --wrap=%) -lcriterion -lgmp -ldl $(LIBS)
objects_of = $(1:%.c=$(BUILD)/%.o)

$(BUILD)/test/%.o: test/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_INCLUDES) -c $< -o $@

SUITE_OBJECTS := $(call objects_of,$(SUITE_SOURCES) $(SUPPORT_SOURCES) cli/resources.c)

# The command, with a fault in every product.
$(BUILD)/test/faulty-bigmul: $(call objects_of,$(CLI_SOURCES) test/faults/product.c) $(BUILD)/libbigmul.a
	$(LINK) -Wl,--wrap=bigmul_decimal_mul,--wrap=bigmul_z_mul $^ $(LIBS) -o $@

# The command, on a system with faults of the test's choice.
FRAGILE := $(foreach name,fsync rename flock statfs bigmul_opencl_load,-Xlinker --wrap=$(name))
$(BUILD)/test/fragile-bigmul: $(call objects_of,$(CLI_SOURCES) test/faults/system.c) $(BUILD)/libbigmul.a
	$(LINK) $(FRAGILE) $^ $(LIBS) -o $@

TEST_PROGRAMS := all examples $(addprefix $(BUILD)/test/,faulty-bigmul fragile-bigmul suite)

$(BUILD)/test/suite: $(SUITE_OBJECTS) $(BUILD)/libbigmul.a
	$(LINK) $^ $(TEST_LIBS) -o $@

$(BUILD)/test/large-suite: $(call objects_of,$(LARGE_SOURCES) $(SUPPORT_SOURCES)) $(BUILD)/libbigmul.a
	$(LINK) $^ $(TEST_LIBS) -o $@

# These take longest, and run only with ALL=1.
LONGEST_TESTS := */*large* */*round_each_change* */*_at_every_width */*_at_each_call guest/* opencl*/* z_vectors/* \
    pool/is_started_once* field_products/three_quartics field_products/square_roots \
    field_products/finite_fields field_text/what_is_printed* mul_ring/products_that_recurse* \
    pool/changes_no_result tasks/in_any_order* failures/*cancelled* forecast/of_long* forecast/of_conversions \
    disk_resuming/after_damage* mul_special/squarings*
only = --filter '!(!($(1))$(if $(ALL),,|$(subst $() ,|,$(LONGEST_TESTS))))'
# A filter in TEST_FLAGS comes later, and so counts instead.
CHOSEN_TESTS = $(call only,*)

.PHONY: test $(addprefix test-,all rows large install sanitize sanitize-neon sanitize-avx512 races bounds mutants avx512 neon baseline \
    haswell valgrind musl systems opencl oclgrind)
test: $(TEST_PROGRAMS)
	$(BUILD)/test/suite $(CHOSEN_TESTS) $(TEST_FLAGS)

# No test may be skipped here.
test-all: ALL = 1
test-all: $(TEST_PROGRAMS)
	BIGMUL_TEST_ALL=1 $(BUILD)/test/suite $(CHOSEN_TESTS) $(TEST_FLAGS)

# The suite again under each row of the thresholds, on the best instruction set.
TUNINGS ?= portable neon avx2 avx512f avx512 lowest highest
test-tunings: $(TEST_PROGRAMS)
	for name in $(TUNINGS); do BIGMUL_TEST_TUNING=$$name $(BUILD)/test/suite $(CHOSEN_TESTS) $(TEST_FLAGS) || exit; done

test-large: all $(BUILD)/test/large-suite
	$(BUILD)/test/large-suite --jobs 1 $(TEST_FLAGS)

test-install: dist
	$(OPEN_MPI) sh test/install/run.sh $(BUILD)/bigmul-$(VERSION).tar.gz

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
SANITIZED := ASSERTIONS= CFLAGS='-O1 -g1 $(SANITIZERS)'
# Kernels that this CPU cannot run build much faster without them. They run under emulation instead.
unless_cpu_has = $(if $(shell grep -sw $(1) /proc/cpuinfo),,FLAGS_$(2)='$(FLAGS_$(2)) -fno-sanitize=all')
SANITIZE_HERE = BUILD=$(BUILD)/sanitize $(SANITIZED) $(call unless_cpu_has,avx512vl,avx512f) \
    $(call unless_cpu_has,avx512ifma,avx512)
test-sanitize:
	BIGMUL_TEST_EVERY_ISA=1 $(MAKE) $(SANITIZE_HERE) test

$(BUILD)/test/races-program: $(call objects_of,test/races/main.c $(JOB_SOURCES)) $(BUILD)/libbigmul.a
	$(LINK) $^ $(LIBS) -o $@

# ThreadSanitizer cannot place its memory under the widest randomisation of addresses.
test-races:
	$(MAKE) BUILD=$(BUILD)/races CFLAGS='-O1 -g1 -fsanitize=thread' $(BUILD)/races/test/races-program
	$$(setarch -R true 2>/dev/null && echo setarch -R) $(BUILD)/races/test/races-program

ENGINE_TESTS = $(call only,@(tiled|cluster|short|mul|natural|decimal|rounding|poly_mul|weighted)*/*)
test-bounds: ALL = 1
test-bounds:
	$(MAKE) BUILD=$(BUILD)/bounds ASSERTIONS=-DCHECK_BOUNDS=1 CFLAGS='-O1 -g1' $(BUILD)/bounds/test/suite
	$(BUILD)/bounds/test/suite $(ENGINE_TESTS) $(TEST_FLAGS)

# The other engines' tests on the OpenCL device: ITEMS,LOCAL,BUFFER are its limits, and 0 is its own.
DEVICES ?= 0,0,0 100,3000,300000
DEVICE_TESTS := --filter '@(mul|mul_special|mul_prepared*|mul_matrix|decimal|poly_mul|poly_divide)/*'
test-opencl: $(TEST_PROGRAMS)
	for limits in $(DEVICES); do BIGMUL_TEST_DEVICE=$$limits $(BUILD)/test/suite $(DEVICE_TESTS) $(TEST_FLAGS) || exit; done

$(BUILD)/test/device-products: $(call objects_of,test/oclgrind/products.c test/support/device.c \
    test/support/random.c) $(BUILD)/libbigmul.a
	$(LINK) $^ -ldl $(LIBS) -o $@

test-oclgrind: $(BUILD)/test/device-products
	sh test/oclgrind/run.sh $<

test-mutants:
	sh test/mutants/run.sh $(BUILD)/mutants

# The AVX-512 kernels, for an x86-64 machine that lacks their instructions. If it has AVX-512, only
# IFMA and VBMI are emulated; EMULATE=all emulates every intrinsic in any case.
EMULATE ?= $(if $(shell grep -sw avx512vl /proc/cpuinfo),ifma,all)
EMULATION_ifma = -O2 $(AVX512)
EMULATION_all = -O1 -Wno-psabi
EMULATED_ifma := avx512
EMULATED_all := avx512f avx512
FLAGS_avx512f.all = -DSIMD_AVX512F -Itest/emulated -g0 $(EMULATION_all)
FLAGS_avx512.$(EMULATE) = -DSIMD_AVX512 -Itest/emulated -g0 $(EMULATION_$(EMULATE))
$(foreach isa,$(EMULATED_$(EMULATE)),$(eval $(call KERNEL_RULE,$(isa).$(EMULATE))))
EMULATED_OBJECTS := $(filter $(addprefix %.,$(EMULATED_$(EMULATE):=.o)),$(LIB_OBJECTS)) \
    $(BUILD)/test/support/support.o

$(BUILD)/test/support/support.$(EMULATE).o: test/support/support.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_INCLUDES) -DEMULATED_FROM=ISA_AVX512$(if $(filter avx512f,$(EMULATED_$(EMULATE))),F) -c $< -o $@

$(BUILD)/test/suite.$(EMULATE): $(filter-out $(EMULATED_OBJECTS),$(LIB_OBJECTS) $(SUITE_OBJECTS)) \
    $(EMULATED_OBJECTS:.o=.$(EMULATE).o)
	$(LINK) $^ $(TEST_LIBS) -o $@

test-avx512: all examples $(BUILD)/test/suite.$(EMULATE)
	$(BUILD)/test/suite.$(EMULATE) $(ENGINE_TESTS) $(TEST_FLAGS)

# Another CPU must print what this one does, which the suite has compared with GMP.
DIGEST_OBJECTS := $(call objects_of,$(wildcard test/cross/*.c) test/support/random.c $(JOB_SOURCES))
$(BUILD)/test/digests$(EXE): $(DIGEST_OBJECTS) $(BUILD)/libbigmul.a
	$(LINK) $^ $(LIBS) -o $@

$(BUILD)/test/digests.txt: $(BUILD)/test/digests
	BIGMUL_ISA=portable $< portable >$@ && test -s $@

same_digests = $(1) >$(BUILD)/test/$@.txt && cmp $(BUILD)/test/$@.txt $(BUILD)/test/digests.txt && \
    echo "$(@:test-%=%): 1 passed, 0 failed (it compares $$(wc -l <$(BUILD)/test/digests.txt) digests)"

same_product = product=$$(seq $(2) | $(1) --list - 7) && test "$$product" = "$$(seq $(2) | $(BUILD)/bigmul --list - 7)"

FOR_AARCH64 := CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar
test-neon: $(BUILD)/test/digests.txt
	$(MAKE) BUILD=$(BUILD)/aarch64 $(FOR_AARCH64) ASSERTIONS= \
	    LDFLAGS=-static CFLAGS='-O2 -Werror -mbranch-protection=standard' $(BUILD)/aarch64/test/digests
	aarch64-linux-gnu-ld -r --whole-archive $(BUILD)/aarch64/libbigmul.a -o $(BUILD)/aarch64/whole.o
	aarch64-linux-gnu-readelf -n $(BUILD)/aarch64/whole.o | grep -q 'BTI, PAC'
	$(call same_digests,qemu-aarch64 $(BUILD)/aarch64/test/digests neon)

# LeakSanitizer does not work under qemu.
test-sanitize-neon: $(BUILD)/test/digests.txt
	$(MAKE) BUILD=$(BUILD)/sanitize-aarch64 $(FOR_AARCH64) $(SANITIZED) $(BUILD)/sanitize-aarch64/test/digests
	$(call same_digests,ASAN_OPTIONS=detect_leaks=0 qemu-aarch64 -L /usr/aarch64-linux-gnu $(BUILD)/sanitize-aarch64/test/digests neon)

test-sanitize-avx512:
	$(MAKE) $(SANITIZE_HERE) test-avx512

# The default build on the first x86-64, and on the first with AVX2.
BASELINE := qemu-x86_64 -cpu qemu64,-pni,-cx16
HASWELL := qemu-x86_64 -cpu Haswell-noTSX,-pcid,-x2apic,-tsc-deadline,-invpcid

test-baseline: $(BUILD)/test/digests.txt $(BUILD)/bigmul
	$(call same_digests,$(BASELINE) $(BUILD)/test/digests portable)
	$(call same_product,$(BASELINE) $(BUILD)/bigmul,3000)

test-haswell: $(BUILD)/test/digests.txt
	$(call same_digests,$(HASWELL) $(BUILD)/test/digests avx2)

$(BUILD)/test/plugin: $(BUILD)/test/hosts/plugin.o
	$(LINK) $^ -ldl -o $@

test-musl: $(BUILD)/test/digests.txt $(BUILD)/bigmul
	$(MAKE) BUILD=$(BUILD)/musl CC=musl-gcc CFLAGS='-O1 -Werror' all $(BUILD)/musl/test/digests $(BUILD)/musl/test/plugin
	$(BUILD)/musl/test/plugin $(BUILD)/musl/libbigmul.so
	$(call same_product,$(BUILD)/musl/bigmul,30000)
	$(call same_digests,$(BUILD)/musl/test/digests)

# These are compiled and linked, but not run.
SYSTEMS := aarch64-macos x86_64-macos x86_64-freebsd aarch64-freebsd
ZIG = PYTHONPATH=$(PYTHON_PACKAGES) python3 -m ziglang
test-systems:
	for system in $(SYSTEMS); do $(MAKE) BUILD=$(BUILD)/$$system CC="$(ZIG) cc -target $$system" \
	    AR="$(ZIG) ar" CFLAGS='-O1 -Werror' all examples || exit; done
	@echo "systems: $(words $(SYSTEMS)) passed, 0 failed"

VALGRIND := valgrind -q --error-exitcode=1 --leak-check=full
test-valgrind: $(BUILD)/test/digests.txt $(BUILD)/bigmul
	$(call same_digests,$(VALGRIND) $(BUILD)/test/digests)
	seq 30000 | $(VALGRIND) $(BUILD)/bigmul --list - >/dev/null
