# make install, uninstall and dist.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
INSTALL ?= install

HEADERS := $(patsubst include/%,%,$(wildcard include/*.h include/bigmul/*.h))
CONFIGURED := pkgconfig/bigmul.pc cmake/bigmul/bigmulConfig.cmake cmake/bigmul/bigmulConfigVersion.cmake
CONFIGURE = sed $(foreach name,PREFIX LIBDIR INCLUDEDIR VERSION MAJOR,-e 's|@$(name)@|$($(name))|g')
lib = $(DESTDIR)$(LIBDIR)

.PHONY: install uninstall dist
install: all
	$(INSTALL) -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)/bigmul" "$(lib)/pkgconfig" \
	    "$(lib)/cmake/bigmul" "$(DESTDIR)$(MANDIR)/man1" "$(DESTDIR)$(MANDIR)/man3"
	$(INSTALL) -m 755 $(BUILD)/bigmul "$(DESTDIR)$(BINDIR)"
	$(INSTALL) -m 644 $(BUILD)/libbigmul.a "$(lib)"
	$(INSTALL) -m 755 $(BUILD)/libbigmul.so.$(VERSION) $(BUILD)/libbigmul-gmp.so "$(lib)"
	ln -sf libbigmul.so.$(VERSION) "$(lib)/libbigmul.so.$(MAJOR)"
	ln -sf libbigmul.so.$(MAJOR) "$(lib)/libbigmul.so"
	for h in $(HEADERS); do $(INSTALL) -m 644 include/$$h "$(DESTDIR)$(INCLUDEDIR)/$$h" || exit; done
	for f in $(CONFIGURED); do \
	    $(CONFIGURE) packaging/$${f##*/}.in >"$(lib)/$$f" && chmod 644 "$(lib)/$$f" || exit; done
	$(INSTALL) -m 644 man/bigmul.1 "$(DESTDIR)$(MANDIR)/man1"
	$(INSTALL) -m 644 man/bigmul.3 "$(DESTDIR)$(MANDIR)/man3"

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/bigmul" $(HEADERS:%="$(DESTDIR)$(INCLUDEDIR)/%") \
	    $(CONFIGURED:%="$(lib)/%") "$(lib)/libbigmul-gmp.so" \
	    $(foreach suffix,a so so.$(MAJOR) so.$(VERSION),"$(lib)/libbigmul.$(suffix)") \
	    "$(DESTDIR)$(MANDIR)/man1/bigmul.1" "$(DESTDIR)$(MANDIR)/man3/bigmul.3"
	rmdir "$(DESTDIR)$(INCLUDEDIR)/bigmul" "$(lib)/cmake/bigmul" 2>/dev/null || true

DISTRIBUTED := .ci .clang-format .clang-tidy Makefile README.md bench cli docs include lib man \
    packaging test tools

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/bigmul-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	    --transform 's|^|bigmul-$(VERSION)/|' $(DISTRIBUTED)
