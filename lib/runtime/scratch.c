#include "runtime/scratch.h"

#include "runtime/exit_hook.h"
#include "runtime/memory.h"
#include "runtime/system.h"

#include <stdatomic.h>

#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void)0)
#endif

/* Stands just before the memory that the caller sees. */
typedef struct header {
    struct header *next; /* in the thread's list of idle blocks, which is sorted by capacity */
    size_t capacity;
    void *allocation;
    bigmul_free_fn *release;
    bool lasting; /* there may be any number of these, so the list takes none */
    bool offered; /* to the system, since its last use */
} header;

enum { MIN_BLOCK = 2048, COUNTING_SLACK = 2 << 20 };

static _Thread_local scratch_arena arena INITIAL_EXEC;
static _Thread_local header *idle INITIAL_EXEC;
static _Thread_local size_t idle_bytes INITIAL_EXEC, counted_bytes INITIAL_EXEC;
static atomic_size_t all_counted_bytes; /* of all threads */

static thread_exit_hook at_exit = {.run = bigmul_scratch_free_all};

__attribute__((destructor)) static void at_unload(void) {
    drop_exit_hook(&at_exit);
}

/* Returns whether the process is within its limit. Up to `slack` bytes too many may stay counted,
 * so that threads which take and return small blocks do not all write to one counter. */
static bool count_idle_bytes(size_t slack) {
    if (counted_bytes - idle_bytes <= slack)
        return true;
    size_t change = idle_bytes - counted_bytes;
    counted_bytes = idle_bytes;
    return atomic_fetch_add(&all_counted_bytes, change) + change <= SCRATCH_CACHE_LIMIT;
}

static header *unlink_block(header **link) {
    header *block = *link;
    *link = block->next;
    idle_bytes -= block->capacity;
    count_idle_bytes(COUNTING_SLACK);
    return block;
}

static void free_block(header *block) {
    ASAN_UNPOISON_MEMORY_REGION(block + 1, block->capacity);
    block->release(block->allocation);
}

/* The link to the smallest idle block of at least that capacity, or the list's end. */
static header **first_fit(size_t bytes) {
    header **link = &idle;
    while (*link && (*link)->capacity < bytes)
        link = &(*link)->next;
    return link;
}

static size_t alignment_of(size_t bytes) {
    return bytes >= HUGE_PAGE / 2 ? HUGE_PAGE : CACHE_LINE;
}

static size_t capacity_for(size_t bytes) {
    bytes = max_size(bytes, MIN_BLOCK);
    return bytes < HUGE_PAGE ? round_up(bytes, alignment_of(bytes))
                             : bytes; /* to fill a huge page */
}

size_t bigmul_scratch_cost(size_t bytes) {
    return bytes ? sizeof(header) + alignment_of(bytes) + capacity_for(bytes) : 0;
}

static void *new_block(size_t bytes, bool lasting) {
    header *allocation = bigmul_allocate(bigmul_scratch_cost(max_size(bytes, 1)));
    if (!allocation && idle) {
        bigmul_scratch_free_all();
        allocation = bigmul_allocate(bigmul_scratch_cost(max_size(bytes, 1)));
    }
    if (!allocation)
        return NULL;
    header *block = (header *)align_up(allocation + 1, alignment_of(bytes)) - 1;
    *block = (header){NULL, capacity_for(bytes), allocation, bigmul_hooks.release, lasting, false};
    return block + 1;
}

scratch_arena bigmul_enter_arena(void *memory, size_t bytes) {
    const scratch_arena outer = arena;
    if (memory)
        arena = (scratch_arena){memory, (uint8_t *)memory + bytes, NULL};
    ASAN_POISON_MEMORY_REGION(memory, bytes);
    return outer;
}

void bigmul_leave_arena(const scratch_arena *outer) {
    arena = *outer;
}

/* Such a block has no `release`, and once it is returned, no capacity. */
static void *push_block(size_t bytes) {
    header *block = (header *)(arena.next + CACHE_LINE) - 1;
    ASAN_UNPOISON_MEMORY_REGION(block, sizeof *block + bytes);
    *block = (header){arena.top, bytes, .allocation = arena.next};
    arena.top = block;
    arena.next += CACHE_LINE + round_up(bytes, CACHE_LINE);
    return block + 1;
}

static void pop_block(header *block) {
    ASAN_POISON_MEMORY_REGION(block + 1, block->capacity);
    for (block->capacity = 0; arena.top && !arena.top->capacity; arena.top = arena.top->next)
        arena.next = arena.top->allocation;
}

void *bigmul_scratch_new(size_t bytes) {
    return new_block(bytes, true);
}

/* A block serves requests down to an eighth of its size, so that a small temporary does not take
 * the block that a large product is about to need. A new block replaces those that it can serve. */
void *bigmul_scratch_take(size_t bytes) {
    if (arena.end &&
        CACHE_LINE + round_up(max_size(bytes, 1), CACHE_LINE) <= (size_t)(arena.end - arena.next))
        return push_block(max_size(bytes, 1));
    bytes = max_size(bytes, MIN_BLOCK);
    header **link = first_fit(bytes);
    if (*link && (*link)->capacity / SCRATCH_REUSE_RATIO <= bytes) {
        header *block = unlink_block(link);
        ASAN_UNPOISON_MEMORY_REGION(block + 1, bytes);
        return block + 1;
    }
    for (link = first_fit(bytes / SCRATCH_REUSE_RATIO); *link && (*link)->capacity < bytes;)
        free_block(unlink_block(link));
    return new_block(bytes, false);
}

void bigmul_scratch_return(void *scratch) {
    if (!scratch)
        return;
    header *block = (header *)scratch - 1;
    if (block->lasting || !block->release) {
        (block->lasting ? free_block : pop_block)(block);
        return;
    }
    header **link = first_fit(block->capacity);
    idle_bytes += block->capacity;
    block->next = *link;
    block->offered = false;
    *link = block;
    ASAN_POISON_MEMORY_REGION(block + 1, block->capacity);
    if (!count_idle_bytes(COUNTING_SLACK) || !arm_exit_hook(&at_exit)) {
        free_block(unlink_block(link));
        count_idle_bytes(0);
    }
}

void bigmul_scratch_free_from(size_t bytes) {
    for (header **link = first_fit(bytes); *link;)
        free_block(unlink_block(link));
}

void bigmul_scratch_free_all(void) {
    bigmul_scratch_free_from(0);
    count_idle_bytes(0);
}

size_t bigmul_scratch_kept(void) {
    return idle_bytes;
}

/* Small pages are slow to offer and to take back, and there are few of them. */
void bigmul_scratch_offer(void) {
    for (header *block = *first_fit(HUGE_PAGE); block; block = block->next) {
        if (!block->offered)
            bigmul_offer_pages(block + 1, block->capacity);
        block->offered = true;
    }
}
