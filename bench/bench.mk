# make bench BENCH_FLAGS='--peer NAME=LIBRARY:SYMBOL balanced'; build/bench/bench --help lists more.

BENCH_SOURCES := $(wildcard bench/*.c)

$(BUILD)/bench/%.o: bench/%.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(BUILD)/bench/bench: $(BENCH_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/libbigmul.a
	$(LINK) $^ -lgmp -ldl $(LIBS) -o $@

.PHONY: bench tune
bench: $(BUILD)/bench/bench
	$< --csv $(BUILD)/bench/results.csv $(BENCH_FLAGS)
	@if grep -q ^balanced $(BUILD)/bench/results.csv && command -v gnuplot >/dev/null; then \
	    gnuplot -c bench/plot.gp $(BUILD)/bench/results.csv $(BUILD)/bench/speed.svg && \
	    echo "The plot is $(BUILD)/bench/speed.svg"; fi

$(BUILD)/bench/tune: tools/tune.c $(BUILD)/bench/measure.o $(BUILD)/libbigmul.a
	$(COMPILE) -Ilib -Ibench $(LDFLAGS) $(filter-out %.h,$^) $(LIBS) -o $@

tune: $(BUILD)/bench/tune
	$< >$(BUILD)/bench/thresholds.c
	mv $(BUILD)/bench/thresholds.c lib/limbs/thresholds.c
