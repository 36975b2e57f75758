# make install, uninstall and dist.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
DOCDIR ?= $(PREFIX)/share/doc/bigmul
INSTALL ?= install

PUBLIC_HEADERS := $(wildcard include/*.h include/bigmul/*.h* include/bigmul/detail/*)
HEADERS := $(patsubst include/%,%,$(filter-out %/mpi.h,$(PUBLIC_HEADERS)))
CONFIGURED := pkgconfig/bigmul.pc $(if $(PRELOAD),pkgconfig/bigmul-gmp.pc) \
    cmake/bigmul/bigmulConfig.cmake cmake/bigmul/bigmulConfigVersion.cmake
# The manual keeps the layout of the source tree, so that its relative links work.
MANUAL := README.md $(wildcard docs/*.md docs/*.svg docs/examples/*.c docs/examples/*.cc docs/examples/*.txt docs/examples/mpi/*.c)
# The installed files give each directory from another, so that the whole tree can be moved.
PC_LIBDIR = $(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))
PC_INCLUDEDIR = $(patsubst $(PREFIX)/%,$${prefix}/%,$(INCLUDEDIR))
LIB_TO_INCLUDE = $(shell sh packaging/relative.sh "$(LIBDIR)" "$(INCLUDEDIR)")
LIB_TO_SHARED = $(shell sh packaging/relative.sh "$(LIBDIR)" "$(SHARED_DIR)")
SHARED_FILE = $(call shared,bigmul,.$(VERSION))
SHARED_NAME = $(call shared,bigmul,.$(MAJOR))
CONFIGURE = sed $(foreach name,PREFIX PC_LIBDIR PC_INCLUDEDIR LIB_TO_INCLUDE SHARED_FILE SHARED_NAME \
    LIB_TO_SHARED IMPORT_LIBRARY VERSION,-e 's|@$(name)@|$($(name))|g')
# The man pages name the default DOCDIR. In roff, a hyphen in a path is written \-.
CONFIGURE_MAN = sed 's|/usr/local/share/doc/bigmul|$(subst -,\\-,$(DOCDIR))|g'
lib = $(DESTDIR)$(LIBDIR)
doc = $(DESTDIR)$(DOCDIR)

.PHONY: install uninstall dist
install: all
	$(INSTALL) -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)/bigmul/detail" "$(lib)/pkgconfig" \
	    "$(lib)/cmake/bigmul" "$(DESTDIR)$(MANDIR)/man1" "$(DESTDIR)$(MANDIR)/man3" \
	    "$(doc)/docs/examples/mpi"
	$(INSTALL) -m 755 $(BUILD)/bigmul$(EXE) "$(DESTDIR)$(BINDIR)"
	$(INSTALL) -m 644 $(addprefix $(BUILD)/,libbigmul.a $(IMPORT_LIBRARY)) "$(lib)"
	$(INSTALL) -m 755 $(addprefix $(BUILD)/,$(SHARED_FILE) $(PRELOAD)) "$(DESTDIR)$(SHARED_DIR)"
	$(call name_shared,bigmul,$(lib))
	for h in $(HEADERS); do $(INSTALL) -m 644 include/$$h "$(DESTDIR)$(INCLUDEDIR)/$$h" || exit; done
	for f in $(CONFIGURED); do \
	    $(CONFIGURE) packaging/$${f##*/}.in >"$(lib)/$$f" && chmod 644 "$(lib)/$$f" || exit; done
	for n in 1 3; do page="$(DESTDIR)$(MANDIR)/man$$n/bigmul.$$n"; \
	    $(CONFIGURE_MAN) man/bigmul.$$n >"$$page" && chmod 644 "$$page" || exit; done
	for f in $(MANUAL); do $(INSTALL) -m 644 $$f "$(doc)/$$f" || exit; done

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/bigmul$(EXE)" "$(DESTDIR)$(SHARED_DIR)/$(SHARED_FILE)" \
	    $(HEADERS:%="$(DESTDIR)$(INCLUDEDIR)/%") \
	    $(CONFIGURED:%="$(lib)/%") \
	    $(foreach f,libbigmul.a $(call shared,bigmul) $(SHARED_NAME) $(IMPORT_LIBRARY) $(PRELOAD),"$(lib)/$(f)") \
	    "$(DESTDIR)$(MANDIR)/man1/bigmul.1" "$(DESTDIR)$(MANDIR)/man3/bigmul.3" \
	    $(MANUAL:%="$(doc)/%")
	rm -f "$(DESTDIR)$(BINDIR)/bigmul-mpi" "$(DESTDIR)$(INCLUDEDIR)/bigmul/mpi.h" "$(lib)"/libbigmul-mpi.* \
	    "$(lib)/pkgconfig/bigmul-mpi.pc"
	rmdir "$(DESTDIR)$(INCLUDEDIR)/bigmul/detail" "$(DESTDIR)$(INCLUDEDIR)/bigmul" \
	    "$(lib)/cmake/bigmul" "$(doc)/docs/examples/mpi" \
	    "$(doc)/docs/examples" "$(doc)/docs" "$(doc)" 2>/dev/null || true

DISTRIBUTED := .ci .clang-format .clang-tidy .gitignore CMakeLists.txt Makefile README.md bench cli docs include lib man \
    packaging pyproject.toml python test tools

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/bigmul-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	    --exclude __pycache__ --exclude '*.so*' --transform 's|^|bigmul-$(VERSION)/|' $(DISTRIBUTED)
