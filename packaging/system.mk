# What differs between operating systems in the build. `shared NAME,.VERSION` is a shared library's
# file, and PRELOAD is empty where the linker cannot put one library's functions in place of another's.

ifneq ($(findstring darwin,$(TARGET))$(findstring macos,$(TARGET)),)
shared = lib$(1)$(2).dylib
shared_flags = -dynamiclib -Wl,-install_name,$(LIBDIR)/$(call shared,$(1),.$(MAJOR)) \
    -Wl,-compatibility_version,$(MAJOR).0.0 -Wl,-current_version,$(VERSION)
EXTENSION_FLAGS := -bundle -Wl,-undefined,dynamic_lookup -Wl,-exported_symbol,_PyInit__core
PRELOAD :=
else
shared = lib$(1).so$(2)
shared_flags = -shared -Wl,-soname,$(call shared,$(1),.$(MAJOR)) -Wl,-Bsymbolic-functions
# With that, the library calls its own functions directly, and those of libc with one jump fewer.
DIRECT_CALLS := -fno-semantic-interposition -fno-plt
EXTENSION_FLAGS := -shared -Wl,--exclude-libs,ALL
PRELOAD := libbigmul-gmp.so
endif

# Before version 2.34, glibc kept dlopen apart. It is needed only to find an OpenCL driver.
ifneq ($(findstring linux-gnu,$(TARGET))$(findstring redhat-linux,$(TARGET)),)
LOADER := -Wl,--push-state,--no-as-needed,-ldl,--pop-state
endif
