# The tests that need MPI. All their traffic stays in shared memory, on loopback, or in network
# namespaces of their own.

OPEN_MPI := env OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 \
    OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_rmaps_base_oversubscribe=1
MPIRUN ?= mpirun

$(MPI_BUILD)/test/mpi-products: test/mpi/products.c $(BUILD)/test/support/random.o mpi
	@mkdir -p $(@D)
	$(MPI_COMPILE) -Itest $(LDFLAGS) $(filter %.c %.o,$^) -L$(MPI_BUILD) -L$(BUILD) -lbigmul-mpi -lbigmul -lgmp \
	    -Wl,-rpath,$(abspath $(MPI_BUILD)):$(abspath $(BUILD)) -o $@

$(MPI_BUILD)/test/fragile-bigmul-mpi: test/mpi/one_thread.c $(MPI_CLI_OBJECTS) $(BUILD)/test/faults/system.o $(BUILD)/libbigmul.a
	@mkdir -p $(@D)
	$(MPI_LINK) $(FRAGILE) -Wl,--wrap=MPI_Init_thread $^ $(LIBS) -o $@

MPI_TESTS := $(addprefix $(MPI_BUILD)/test/,mpi-products fragile-bigmul-mpi)
RUN_MPI_TESTS = bash test/mpi/run.sh $(BUILD) $(MPI_BUILD) $(MPIRUN)

.PHONY: test-mpi test-mpich test-mpi-hosts
test-mpi: $(MPI_TESTS)
	$(OPEN_MPI) $(RUN_MPI_TESTS)

test-mpich:
	$(MAKE) test-mpi MPI_BUILD=$(BUILD)/mpich MPICC=mpicc.mpich \
	    MPIRUN='env UCX_TLS=self,sm mpirun.mpich -hosts localhost -iface lo'

test-mpi-hosts: $(MPI_TESTS)
	$(OPEN_MPI) test/mpi/two_hosts.sh $(RUN_MPI_TESTS)
