# make bench BENCH_FLAGS='--peer NAME=LIBRARY:SYMBOL balanced'; build/bench/bench --help lists more.

BENCH_SOURCES := $(wildcard bench/*.c)

$(BUILD)/bench/%.o: bench/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(BUILD)/bench/bench: $(BENCH_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/libbigmul.a
	$(LINK) $^ -lgmp -ldl $(LIBS) -o $@

.PHONY: bench
bench: $(BUILD)/bench/bench
	$< --csv $(BUILD)/bench/results.csv $(BENCH_FLAGS)
