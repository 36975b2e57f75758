# make mpi and make install-mpi: libbigmul-mpi and bigmul-mpi, built with MPI's own compiler. For a
# second MPI, give its MPICC and another MPI_BUILD.

MPICC ?= mpicc
MPI_BUILD ?= $(BUILD)
MPI_COMPILE = $(call brief,CC)$(MPICC) $(COMPILE_FLAGS)
MPI_LINK = $(call brief,LD)$(MPICC) $(CFLAGS) $(LDFLAGS) -pthread
MPI_CLI_SOURCES := $(wildcard cli/mpi/*.c)
MPI_CLI_OBJECTS := $(MPI_CLI_SOURCES:%.c=$(MPI_BUILD)/%.o) $(MPI_BUILD)/lib/mpi/network.o \
    $(filter-out %/main.o,$(CLI_SOURCES:%.c=$(BUILD)/%.o))

.PHONY: mpi install-mpi
mpi: all $(addprefix $(MPI_BUILD)/,bigmul-mpi libbigmul-mpi.a $(call shared,bigmul-mpi))

$(MPI_BUILD)/lib/mpi/%.o: lib/mpi/%.c Makefile
	@mkdir -p $(@D)
	$(MPI_COMPILE) -fPIC -fvisibility=hidden -c $< -o $@

$(MPI_BUILD)/cli/mpi/%.o: cli/mpi/%.c Makefile
	@mkdir -p $(@D)
	$(MPI_COMPILE) $(CLI_INCLUDES) -c $< -o $@

$(MPI_BUILD)/libbigmul-mpi.a: $(MPI_BUILD)/lib/mpi/network.o
	$(ARCHIVE)

$(MPI_BUILD)/$(call shared,bigmul-mpi): $(MPI_BUILD)/lib/mpi/network.o $(BUILD)/$(call shared,bigmul)
	$(MPI_LINK) $(call shared_flags,bigmul-mpi) $^ -o $(@D)/$(call shared,bigmul-mpi,.$(VERSION))
	$(QUIET)$(call name_shared,bigmul-mpi,$(@D))

$(MPI_BUILD)/bigmul-mpi: $(MPI_CLI_OBJECTS) $(BUILD)/libbigmul.a
	$(MPI_LINK) $^ $(LIBS) -o $@

install-mpi: mpi install
	$(INSTALL) -m 755 $(MPI_BUILD)/bigmul-mpi "$(DESTDIR)$(BINDIR)"
	$(INSTALL) -m 644 $(MPI_BUILD)/libbigmul-mpi.a "$(lib)"
	$(INSTALL) -m 755 $(MPI_BUILD)/$(call shared,bigmul-mpi,.$(VERSION)) "$(lib)"
	$(call name_shared,bigmul-mpi,$(lib))
	$(INSTALL) -m 644 include/bigmul/mpi.h "$(DESTDIR)$(INCLUDEDIR)/bigmul"
	$(CONFIGURE) packaging/bigmul-mpi.pc.in >"$(lib)/pkgconfig/bigmul-mpi.pc"
	chmod 644 "$(lib)/pkgconfig/bigmul-mpi.pc"
