# What differs between operating systems in the build. `shared NAME,.VERSION` is a shared library's
# file, and PRELOAD is empty where the linker cannot put one library's functions in place of another's.

# X.windows.c is the twin of X.c. The FOREIGN ones are left out.
WINDOWS_TWINS := $(wildcard lib/*/*.windows.c cli/*.windows.c)
FOREIGN := $(WINDOWS_TWINS)
SHARED_CODE := -fPIC -fvisibility=hidden
SHARED_DIR = $(LIBDIR)
THREADS := -pthread
# Windows has POSIX's locks on a stream under other names.
STREAM_LOCKS := -Dflockfile=_lock_file -Dfunlockfile=_unlock_file -Dgetc_unlocked=_getc_nolock

# name_shared NAME, DIRECTORY: gives a shared library its two other names.
name_shared = ln -sf $(call shared,$(1),.$(VERSION)) "$(2)/$(call shared,$(1),.$(MAJOR))" && \
    ln -sf $(call shared,$(1),.$(MAJOR)) "$(2)/$(call shared,$(1))"

ifneq ($(findstring mingw,$(TARGET))$(findstring windows,$(TARGET)),)
ifeq ($(findstring clang,$(shell $(CC) --version)),)
$(error On Windows, build with CC=clang: gcc does not align the stack for vectors there)
endif
FOREIGN := $(WINDOWS_TWINS:.windows.c=.c)
EXE := .exe
shared = $(1).dll
shared_flags = -shared -Wl,--out-implib,$(@D)/$(IMPORT_LIBRARY)
name_shared = :
IMPORT_LIBRARY := libbigmul.dll.a
EXPORT_LIST := $(BUILD)/exports.def
SHARED_CODE :=
SHARED_DIR = $(BINDIR)
PRELOAD :=
LANGUAGE += $(STREAM_LOCKS) -fno-emulated-tls
# The threads' library goes into each file.
LIBS += -static -lpthread
THREADS :=
else ifneq ($(findstring darwin,$(TARGET))$(findstring macos,$(TARGET)),)
shared = lib$(1)$(2).dylib
shared_flags = -dynamiclib -Wl,-install_name,$(LIBDIR)/$(call shared,$(1),.$(MAJOR)) \
    -Wl,-compatibility_version,$(MAJOR).0.0 -Wl,-current_version,$(VERSION)
EXTENSION_FLAGS := -bundle -Wl,-undefined,dynamic_lookup -Wl,-exported_symbol,_PyInit__core
PRELOAD :=
else
shared = lib$(1).so$(2)
shared_flags = -shared -Wl,-soname,$(call shared,$(1),.$(MAJOR)) -Wl,-Bsymbolic
# With that, the library calls its own functions directly, and those of libc with one jump fewer.
SHARED_CODE += -fno-semantic-interposition -fno-plt
EXTENSION_FLAGS := -shared -Wl,--exclude-libs,ALL
PRELOAD := libbigmul-gmp.so
endif

LANGUAGE += $(THREADS)

# Before version 2.34, glibc kept dlopen apart. It is needed only to find an OpenCL driver.
ifneq ($(findstring linux-gnu,$(TARGET))$(findstring redhat-linux,$(TARGET)),)
LOADER := -Wl,--push-state,--no-as-needed,-ldl,--pop-state
endif
