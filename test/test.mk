# The Criterion suites. TEST_FLAGS goes to the runner: make test TEST_FLAGS='--filter decimal/*'.

JOB_SOURCES := $(wildcard test/jobs/*.c)
SUPPORT_SOURCES := $(wildcard test/support/*.c test/operations/*.c) $(JOB_SOURCES)
LARGE_SOURCES := $(wildcard test/large/*.c)
SUITE_SOURCES := $(wildcard $(patsubst lib/%,test/%/*.c,$(wildcard lib/*)) test/cli/*.c)
TEST_INCLUDES = -Ilib -Itest -I. -DROOT_DIRECTORY='"$(CURDIR)"' -DBUILD_DIRECTORY='"$(abspath $(BUILD))"'
TEST_LIBS := -Wl,--wrap=pthread_create -lcriterion -lgmp -ldl $(LIBS)
objects_of = $(1:%.c=$(BUILD)/%.o)

$(BUILD)/test/%.o: test/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_INCLUDES) -c $< -o $@

SUITE_OBJECTS := $(call objects_of,$(SUITE_SOURCES) $(SUPPORT_SOURCES) cli/resources.c)

# The command, with a fault in every product.
$(BUILD)/test/faulty-bigmul: $(call objects_of,$(CLI_SOURCES) test/faults/product.c) $(BUILD)/libbigmul.a
	$(LINK) -Wl,--wrap=bigmul_decimal_mul,--wrap=bigmul_z_mul $^ $(LIBS) -o $@

$(BUILD)/test/suite: $(SUITE_OBJECTS) $(BUILD)/libbigmul.a
	$(LINK) $^ $(TEST_LIBS) -o $@

$(BUILD)/test/large-suite: $(call objects_of,$(LARGE_SOURCES) $(SUPPORT_SOURCES)) $(BUILD)/libbigmul.a
	$(LINK) $^ $(TEST_LIBS) -o $@

.PHONY: test test-large test-sanitize test-avx512 test-neon test-install
test: all examples $(BUILD)/test/faulty-bigmul $(BUILD)/test/suite
	$(BUILD)/test/suite $(TEST_FLAGS)

test-large: all $(BUILD)/test/large-suite
	$(BUILD)/test/large-suite --jobs 1 $(TEST_FLAGS)

test-install: dist
	sh test/install/run.sh $(BUILD)/bigmul-$(VERSION).tar.gz

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
test-sanitize:
	$(MAKE) test BUILD=$(BUILD)/sanitize ASSERTIONS= CFLAGS='-O1 -g1 $(SANITIZERS)'

# The AVX-512 kernels on emulated intrinsics, for an x86-64 machine that lacks the real ones.
FLAGS_emulated := -DSIMD_AVX512 -Itest/emulated -Wno-psabi -O1 -g0
$(eval $(call KERNEL_RULE,emulated))

$(BUILD)/test/support/support.emulated.o: test/support/support.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_INCLUDES) -DEMULATED_AVX512 -c $< -o $@

$(BUILD)/test/emulated-suite: $(LIB_OBJECTS:.avx512.o=.emulated.o) $(patsubst %/support.o,\
    %/support.emulated.o,$(SUITE_OBJECTS))
	$(LINK) $^ $(TEST_LIBS) -o $@

test-avx512: all examples $(BUILD)/test/emulated-suite
	$(BUILD)/test/emulated-suite --filter '@(limbs|decimal|rounding|poly_mul)*/*' $(TEST_FLAGS)

# Another architecture must print what this one does, which the suite has compared with GMP.
$(BUILD)/test/digests: $(BUILD)/test/cross/digests.o $(BUILD)/test/support/random.o $(BUILD)/libbigmul.a
	$(LINK) $^ $(LIBS) -o $@

test-neon: $(BUILD)/test/digests
	$(MAKE) BUILD=$(BUILD)/aarch64 CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar ASSERTIONS= \
	    LDFLAGS=-static CFLAGS='-O2 -Werror' $(BUILD)/aarch64/test/digests
	BIGMUL_ISA=portable $< portable >$(BUILD)/test/digests.txt
	qemu-aarch64 $(BUILD)/aarch64/test/digests neon | cmp - $(BUILD)/test/digests.txt
	@echo "neon: $$(wc -l <$(BUILD)/test/digests.txt) passed, 0 failed"

# In a parallel `make deps test`, nothing that needs the packages may start before they are there.
$(call objects_of,$(SUITE_SOURCES) $(SUPPORT_SOURCES) $(LARGE_SOURCES)): | $(filter deps,$(MAKECMDGOALS))
