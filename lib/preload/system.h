/* What the preload asks of the dynamic linker and the kernel. It is for systems that use ELF. */
#ifndef BIGMUL_PRELOAD_SYSTEM_H
#define BIGMUL_PRELOAD_SYSTEM_H

#include "runtime/base.h"

typedef struct {
    const char *name; /* empty for the program itself */
    uintptr_t start, end;
} loaded_object;

/* Returns false if there are not that many. */
bool bigmul_loaded_object(loaded_object *o, size_t index);

/* A symbol of a library or of those that it needs, or NULL. If `pin`, the library stays loaded. */
void *bigmul_look_up(const loaded_object *o, const char *symbol, bool pin);

/* The same in the system's GMP, which is loaded for it. A linker may have left GMP out of a program
 * that calls only the functions which this library has too. */
void *bigmul_load_gmp(const char *symbol);

/* Whether the program's calls to the symbol go to another library than this one. */
bool bigmul_is_hidden_by_another(const char *symbol);

/* Whether memory that is mapped but not in use counts against a limit. */
bool bigmul_address_space_is_limited(void);

/* An allocator that maps each block on its own. So what it frees goes back to the system at once,
 * and the program's heap is left as it would be without this library. */
void *bigmul_map_block(size_t bytes);
void *bigmul_remap_block(void *block, size_t bytes);
void bigmul_unmap_block(void *block);

#endif
