# The C++ headers, under two compilers and two standards, with strict warnings and the sanitizers.
# std::format is tested only if the second compiler's library has it.

CXX_17 ?= g++ -std=c++17
CXX_20 ?= clang++ -std=c++20
CXX_STRICT := -Wall -Wextra -Wconversion -Wshadow -Wpedantic -Werror -Iinclude

define CXX_RULE
$(BUILD)/test/cxx/%.$(1): test/cxx/%.cc $(BUILD)/libbigmul.a $(PUBLIC_HEADERS)
	@mkdir -p $$(@D)
	$$(call brief,CXX)$(CXX_$(1)) $(CXX_STRICT) $(SANITIZERS) $$< $(BUILD)/libbigmul.a -pthread -o $$@
endef
$(foreach standard,17 20,$(eval $(call CXX_RULE,$(standard))))

$(BUILD)/test/cxx/gmpxx.txt: test/cxx/same_as_gmpxx.cc
	@mkdir -p $(@D)
	$(call brief,CXX)$(CXX_17) -DWITH_GMP $< -lgmpxx -lgmp -o $(@:.txt=) && $(@:.txt=) >$@

.PHONY: test-cxx
test-cxx: $(addprefix $(BUILD)/test/cxx/,gmpxx.txt same_as_gmpxx.17 same_as_gmpxx.20 integer.17 integer.20)
	test -s $<
	for standard in 17 20; do $(<D)/same_as_gmpxx.$$standard >$(<D)/bigmul.txt && cmp $(<D)/bigmul.txt $< && \
	    $(<D)/integer.$$standard || exit; done
	@echo "gmpxx: 2 passed, 0 failed (each compares $$(wc -l <$<) lines)"
	sh test/cxx/refusals.sh
