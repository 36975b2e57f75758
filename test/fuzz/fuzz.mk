# make fuzz gives each libFuzzer target FUZZ_SECONDS; make fuzz-NAME runs one. What they learn, and
# any input that fails, is kept in build/fuzz.

FUZZ_SECONDS ?= 600
FUZZ_LIMIT = -max_total_time=$(FUZZ_SECONDS)
CORPUS := corpus
FUZZ_TARGETS := reader set_str scanf inp_raw field
FUZZ_FLAGS := -O1 -g -fsanitize=fuzzer-no-link $(SANITIZERS)
FUZZ_LINK_set_str := -lgmp
FUZZ_LINK_scanf := -lgmp
FUZZ_LINK_inp_raw := -lgmp

$(BUILD)/fuzz-%: $(BUILD)/test/fuzz/%.o $(BUILD)/libbigmul.a
	$(LINK) -fsanitize=fuzzer $(filter %.o,$^) $(BUILD)/libbigmul.a $(FUZZ_LINK_$*) $(LIBS) -o $@
$(BUILD)/fuzz-reader: $(call objects_of,$(wildcard cli/read/*.c))
.SECONDARY: $(FUZZ_TARGETS:%=$(BUILD)/test/fuzz/%.o)

.PHONY: fuzz fuzz-briefly fuzzers $(FUZZ_TARGETS:%=fuzz-%)
fuzz: $(FUZZ_TARGETS:%=fuzz-%)

# A fixed count of runs from a fixed seed, with nothing learnt before.
fuzz-briefly:
	rm -rf $(BUILD)/fuzz/first-corpus-*
	$(MAKE) fuzz CORPUS=first-corpus FUZZ_LIMIT='-seed=1 -runs=30000 -reload=0'

# The vector kernels read no text, and are left without coverage so that they build quickly.
fuzzers:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang ASSERTIONS= CFLAGS='$(FUZZ_FLAGS)' \
	    KERNEL_FLAGS=-fno-sanitize=all $(FUZZ_TARGETS:%=$(BUILD)/fuzz/fuzz-%)

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: fuzzers
	@mkdir -p $(BUILD)/fuzz/$(CORPUS)-$*
	$(BUILD)/fuzz/fuzz-$* $(FUZZ_LIMIT) -timeout=20 -max_len=6000 -verbosity=0 -print_funcs=0 \
	    -print_final_stats=1 $(addprefix -dict=,$(wildcard test/fuzz/$*.dict)) -artifact_prefix=$(BUILD)/fuzz/$*- \
	    $(BUILD)/fuzz/$(CORPUS)-$*
