# The C++ headers, with strict warnings and the sanitizers. Each program runs as the oldest standard
# that it can, under gcc, and as the newest under clang; refusals.sh compiles the other pairs.
# std::format is tested only if the second compiler's library has it.

CXX_OLD ?= g++
CXX_NEW ?= clang++
CXX_STRICT := -Wall -Wextra -Wconversion -Wshadow -Wpedantic -Werror -Iinclude
CXX_PROGRAMS := integer programs like_long spares
cxx_old = $(CXX_OLD) -std=c++$(if $(filter integer,$*),17,11) $(if $(filter spares,$*),-O2)
cxx_new = $(CXX_NEW) -std=c++20 $(if $(filter programs,$*),-O2)

define CXX_RULE
$(BUILD)/test/cxx/%.$(1): test/cxx/%.cc test/cxx/expect.h $(BUILD)/libbigmul.a $(PUBLIC_HEADERS)
	@mkdir -p $$(@D)
	$$(call brief,CXX)$$(cxx_$(1)) $(CXX_STRICT) $(SANITIZERS) $$< $(BUILD)/libbigmul.a -pthread -o $$@
endef
$(foreach age,old new,$(eval $(call CXX_RULE,$(age))))

$(BUILD)/test/cxx/%.gmpxx: test/cxx/%.cc
	@mkdir -p $(@D)
	$(call brief,CXX)$(CXX_OLD) -std=c++11 -DWITH_GMP $< -lgmpxx -lgmp -o $@

CXX_RUNS := $(addprefix $(BUILD)/test/cxx/,programs.gmpxx $(CXX_PROGRAMS:=.old) $(CXX_PROGRAMS:=.new))

.PHONY: test-cxx
test-cxx: $(addprefix $(BUILD)/test/cxx/same_as_gmpxx.,gmpxx old new) $(CXX_RUNS)
	$< >$<.txt && test -s $<.txt
	for age in old new; do $(basename $<).$$age >$(<D)/bigmul.txt && cmp $(<D)/bigmul.txt $<.txt || exit; done
	@echo "gmpxx: 2 passed, 0 failed (each compares $$(wc -l <$<.txt) lines)"
	for program in $(CXX_RUNS); do $$program || exit; done
	sh test/cxx/refusals.sh
