# The build for Windows, under Wine. LARGE=1 adds a number of more than 2^32 bits, and a file of more
# than 2^31 bytes.

$(BUILD)/test/digests-dll.exe: $(DIGEST_OBJECTS) $(BUILD)/bigmul.dll
	$(LINK) $^ $(LIBS) -o $@

$(BUILD)/test/host.exe: $(BUILD)/test/windows/host.o $(BUILD)/bigmul.dll
	$(LINK) $^ $(LIBS) -o $@

.PHONY: test-windows lint-windows
test-windows: $(BUILD)/bigmul $(BUILD)/test/digests.txt
	$(MAKE) $(FOR_WINDOWS) all $(addprefix $(BUILD)/windows/test/,digests.exe digests-dll.exe host.exe)
	BUILD='$(abspath $(BUILD))' LARGE=$(LARGE) sh test/windows/run.sh

# There a long has 32 bits, so the strict warnings find any word that passes through one.
ONLY_WINDOWS := $(WINDOWS_TWINS) test/windows/host.c
WINDOWS_FLAGS := --target=$(MINGW) $(STREAM_LOCKS)
lint-windows:
	clang $(STRICT) $(WINDOWS_FLAGS) $(filter-out $(WINDOWS_TWINS:.windows.c=.c),$(PLAIN_SOURCES) $(CLI_SOURCES)) $(WINDOWS_TWINS)
	clang $(STRICT) $(WINDOWS_FLAGS) $(FLAGS_avx512) $(KERNEL_SOURCES)
	@clang-tidy --quiet $(ONLY_WINDOWS) -- $(LANGUAGE) $(WINDOWS_FLAGS) -Iinclude $(CLI_INCLUDES) -fno-caret-diagnostics
