/* One call from each family of public functions, on seeded operands of any size. The tests of
 * failures, threads and stacks go through them all, and so does the benchmark of growth. */
#ifndef TEST_JOBS_JOBS_H
#define TEST_JOBS_JOBS_H

#include <bigmul.h>
#include <stdbool.h>

typedef enum { INTEGERS, DECIMALS, POLYNOMIALS, FIELDS } layer;

/* A job's outputs are among its inputs. The first of each kind is twice as long as the others. */
typedef struct {
    size_t n;                    /* about the words in each of those */
    uint64_t *words;             /* 4n, for a job's own use */
    char *text;                  /* that the layer can read */
    uint64_t value;              /* a digest of any result that is none of the objects below */
    bigmul_status cause_of_null; /* what a job returns if a function that makes text fails */
    bigmul_z_t z[3];
    bigmul_decimal *decimal[2];
    bigmul_poly_t poly[3];
    bigmul_field *field;
    bigmul_field_poly *field_poly[2];
} operands;

typedef struct {
    const char *name;
    layer layer;
    bool multiplies; /* and so reports progress, if it is large */
    bigmul_status (*run)(operands *x);
} job;

/* For what the library allocates: free, unless the hooks were changed. */
extern void (*release_block)(void *);

/* Up to one without a name. */
extern const job jobs[];

/* Whether it takes one engine straight, on limbs, decimal words or coefficients. */
bool is_one_product(const job *j);

/* The same for the same n >= 4. These three abort if memory runs out. */
void set_up_operands(operands *x, layer layer, size_t n);
void tear_down_operands(operands *x);
uint64_t digest_of_operands(const operands *x);

/* All three round a job, which must succeed. */
uint64_t result_of(const job *j, size_t n);

uint64_t digest_of_bytes(uint64_t digest, const void *bytes, size_t size);

#endif
