/* The calls that programs make most. calls.c, and classes.cc for C++, are built once on each
 * library, as shared objects that the benchmark loads, so all contenders are called in the same
 * way. */
#ifndef BENCH_EVERYDAY_CALLS_H
#define BENCH_EVERYDAY_CALLS_H

#include <stddef.h>
#include <stdint.h>

/* Short operands come in this many sets, taken in turn, so that no branch is learned by heart. */
enum { OPERAND_SETS = 16, SETS_UP_TO = 64, OPERANDS_IN_SET = 5 };

typedef struct {
    const char *name;
    size_t longest; /* operands, in limbs, that it is timed on by default */
    void (*run)(void *unused, size_t repeats);
} everyday_call;

typedef struct {
    /* Makes operands of n limbs, from OPERANDS_IN_SET times n limbs for each set. */
    void (*set_up)(const uint64_t *limbs, size_t n, size_t sets);
    uint64_t (*take_digest)(void); /* of the results, which then become 0 */
    const everyday_call *calls;    /* up to one without a name */
} everyday_library;

extern const everyday_library everyday;

#endif
