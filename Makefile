# make builds the libraries and the command with nothing but a C compiler. The targets for
# installing, tests, checks and benchmarks are in the files included at the end.

BUILD ?= build
CFLAGS ?= -g
ASSERTIONS ?= -DNDEBUG

WARNINGS := -Wall -Wextra
# The proofs count every rounding, so the compiler may not fuse any. Scratch memory and the
# caller's limbs are reused as vectors of other types.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -fno-strict-aliasing
# Unoptimised kernels are 30 times as slow, so only an -O in CFLAGS, which comes later, undoes this one.
COMPILE_FLAGS = -O2 $(CPPFLAGS) $(ASSERTIONS) $(WARNINGS) $(CFLAGS) $(LANGUAGE) -Iinclude -MMD -MP
COMPILE = $(call brief,CC)$(CC) $(COMPILE_FLAGS)
LINK = $(call brief,LD)$(CC) $(CFLAGS) $(LDFLAGS) $(THREADS)
ARCHIVE = $(call brief,AR)rm -f $@ && $(AR) rcs $@ $^
LIBS := -lm

# A command that starts with $(call brief,WORD) prints that word and its target in place of itself,
# and one that starts with $(QUIET) prints nothing. V=1 shows them all.
QUIET := $(if $(filter 1,$(V)),,@)
SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
brief = $(QUIET)$(if $(QUIET),$(if $(SILENT),,echo '$(1) $@' && ))

# Some of these leave no trace for the source to refuse, and in a link they would set flush-to-zero
# for every program that loads the library.
UNSAFE_MATH := $(filter -Ofast -ffast-math -ffp-model=fast -funsafe-math-optimizations \
    -fassociative-math -freciprocal-math -ffinite-math-only -fno-honor-infinities \
    -fsingle-precision-constant,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS))
ifneq ($(UNSAFE_MATH),)
$(error bigmul's proofs need IEEE 754 arithmetic: build without $(UNSAFE_MATH))
endif

VERSION := $(shell sed -n 's/.*define BIGMUL_VERSION "\(.*\)"/\1/p' include/bigmul/runtime.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

TARGET := $(shell $(CC) -dumpmachine)
MACHINE := $(firstword $(subst -, ,$(TARGET)))
include packaging/system.mk

ISAS_x86_64 := avx2 avx512f avx512
ISAS_amd64 := avx2 avx512f avx512
ISAS_aarch64 := neon
ISAS_arm64 := neon
ISAS := portable $(ISAS_$(MACHINE))
FLAGS_portable := -DSIMD_PORTABLE
AVX2 := -mavx2 -mfma -mbmi2 -mpclmul
AVX512 := $(AVX2) -mavx512f -mavx512dq -mavx512bw -mavx512vl
FLAGS_avx2 := -DSIMD_AVX2 $(AVX2)
FLAGS_avx512f := -DSIMD_AVX512F $(AVX512)
FLAGS_avx512 := -DSIMD_AVX512 $(AVX512) -mavx512ifma -mavx512vbmi
FLAGS_neon := -DSIMD_NEON

KERNEL_SOURCES := $(wildcard lib/*/*.simd.c)
PRELOAD_SOURCES := $(wildcard lib/preload/*.c)
PLAIN_SOURCES := $(filter-out $(KERNEL_SOURCES) $(PRELOAD_SOURCES) $(FOREIGN) lib/mpi/%,$(wildcard lib/*/*.c))
CLI_SOURCES := $(filter-out $(FOREIGN) cli/mpi/%,$(wildcard cli/*.c cli/*/*.c))
# Elsewhere these would be empty objects, and take the marks for branch protection off the library.
ASSEMBLY := $(if $(filter avx2,$(ISAS)),$(wildcard lib/*/*.S))
CLI_INCLUDES := -Icli -Ilib
DEVICE_SOURCES := $(addprefix lib/opencl/,constants.h residues.cl transform.cl recombine.cl)
LIB_OBJECTS := $(BUILD)/lib/opencl/source.o $(PLAIN_SOURCES:%.c=$(BUILD)/%.o) $(ASSEMBLY:%.S=$(BUILD)/%.o) \
    $(foreach isa,$(ISAS),$(KERNEL_SOURCES:%.simd.c=$(BUILD)/%.$(isa).o))
LIB_FLAGS := -Ilib $(SHARED_CODE) -falign-loops=32

.PHONY: all clean examples windows
.DELETE_ON_ERROR:
all: $(BUILD)/bigmul$(EXE) $(BUILD)/libbigmul.a $(BUILD)/$(call shared,bigmul) $(PRELOAD:%=$(BUILD)/%)

define KERNEL_RULE
$(BUILD)/lib/%.$(1).o: lib/%.simd.c Makefile
	@mkdir -p $$(@D)
	$$(COMPILE) $$(LIB_FLAGS) $$(FLAGS_$(1)) $$(KERNEL_FLAGS) -c $$< -o $$@
endef
$(foreach isa,$(ISAS),$(eval $(call KERNEL_RULE,$(isa))))

$(BUILD)/lib/%.o: lib/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(LIB_FLAGS) -c $< -o $@

$(BUILD)/lib/%.o: lib/%.S $(wildcard lib/*/*.inc) Makefile
	@mkdir -p $(@D)
	$(call brief,AS)$(CC) $(CPPFLAGS) $(CFLAGS) -c $< -o $@

# The OpenCL kernels' text, as a C string for each line.
$(BUILD)/lib/opencl/source.o: $(DEVICE_SOURCES) Makefile
	@mkdir -p $(@D)
	$(QUIET){ echo 'const char *const bigmul_opencl_source[] = {'; \
	  sed 's/[\\"?]/\\&/g; s/.*/"&\\n",/' $(DEVICE_SOURCES); \
	  echo '}; const unsigned bigmul_opencl_source_lines = sizeof bigmul_opencl_source / sizeof(char *);'; \
	} >$(@:.o=.c)
	$(COMPILE) $(LIB_FLAGS) -c $(@:.o=.c) -o $@

$(BUILD)/cli/%.o: cli/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(CLI_INCLUDES) -c $< -o $@

$(BUILD)/libbigmul.a: $(LIB_OBJECTS)
	$(ARCHIVE)

# link_shared NAME, LIBRARIES
link_shared = $(LINK) $(call shared_flags,$(1)) $^ $(2) -o $(@D)/$(call shared,$(1),.$(VERSION))

$(BUILD)/$(call shared,bigmul): $(LIB_OBJECTS) $(EXPORT_LIST)
	$(call link_shared,bigmul,$(LOADER) $(LIBS))
	$(QUIET)$(call name_shared,bigmul,$(@D))

$(BUILD)/libbigmul-gmp.so: $(PRELOAD_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/libbigmul.a
	$(LINK) -shared -Wl,-soname,$(@F) -Wl,--version-script=lib/preload/exports.map $^ -ldl $(LIBS) -o $@

$(BUILD)/bigmul$(EXE): $(CLI_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/libbigmul.a
	$(LINK) $^ $(LOADER) $(LIBS) -o $@

EXAMPLES := $(patsubst docs/examples/%.c,$(BUILD)/examples/%$(EXE),$(wildcard docs/examples/*.c))
examples: $(EXAMPLES)

$(BUILD)/examples/%$(EXE): docs/examples/%.c $(BUILD)/libbigmul.a
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) $< $(BUILD)/libbigmul.a $(LIBS) -o $@

$(BUILD)/exports.def: packaging/exports.txt
	@mkdir -p $(@D)
	$(QUIET){ echo EXPORTS && cat $<; } >$@

# Cross-builds for Windows. clang does not find the libgcc of Debian's MinGW by itself.
MINGW := x86_64-w64-mingw32
FOR_WINDOWS = BUILD=$(BUILD)/windows CC='clang --target=$(MINGW)' AR=$(MINGW)-ar \
    LDFLAGS=-L$(dir $(shell $(MINGW)-gcc -print-libgcc-file-name))
windows:
	$(MAKE) $(FOR_WINDOWS)

clean:
	rm -rf $(BUILD)

include packaging/install.mk packaging/mpi.mk python/python.mk test/test.mk test/cxx/cxx.mk test/windows/windows.mk test/mpi/mpi.mk test/fuzz/fuzz.mk \
    bench/bench.mk tools/checks.mk tools/deps.mk

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
