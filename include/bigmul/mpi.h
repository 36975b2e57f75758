/* One product across the ranks of an MPI communicator. Link libbigmul-mpi; docs/mpi.md is the
 * guide.
 *
 * The caller starts and ends MPI, and the library calls it only from the calling thread. It works
 * on a duplicate of the communicator, so the caller's own messages are not touched. An error of
 * MPI's own there ends the job, as by MPI's default: the other ranks could not be told. */
#ifndef BIGMUL_MPI_H
#define BIGMUL_MPI_H

#include "cluster.h"

#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The calling rank's block of a number of n words. It sends no message. */
BIGMUL_API bigmul_block bigmul_mpi_block(size_t n, MPI_Comm communicator);

/* Collective, as bigmul_cluster_mul and bigmul_cluster_sqr on limbs. */
BIGMUL_API bigmul_status bigmul_mpi_mul(uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn, MPI_Comm communicator);
BIGMUL_API bigmul_status bigmul_mpi_sqr(uint64_t *r, const uint64_t *a, size_t n,
                                        MPI_Comm communicator);

/* The network behind those, for bigmul/cluster.h: for decimal words, or for many products. Both are
 * collective, and a cluster that failed to open needs no closing. */
BIGMUL_API bigmul_status bigmul_mpi_open(bigmul_cluster *cluster, MPI_Comm communicator);
BIGMUL_API void bigmul_mpi_close(bigmul_cluster *cluster);

#ifdef __cplusplus
}
#endif

#endif
