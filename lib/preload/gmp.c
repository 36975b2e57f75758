#include "preload/gmp.h"

#include "preload/guard.h"

#include <pthread.h>
#include <stdatomic.h>

/* Internal functions may change in any release. Add one here only after reading its sources, and
 * passing test/preload with it. */
static const char *const checked_versions[] = {"6.2.1", "6.3.0"};

/* A name is known by its address. */
typedef struct {
    const char *name;
    gmp_function function;
} answer;

enum { MAX_ANSWERS = 128 };

/* They are only ever added to, so they are read without the lock. */
static answer answers[MAX_ANSWERS];
static atomic_size_t answer_count;

static bool holds(const loaded_object *o, const void *address) {
    return (uintptr_t)address >= o->start && (uintptr_t)address < o->end;
}

/* The object at that address, or one that holds only the address. */
static loaded_object object_at(const void *address) {
    loaded_object o;
    for (size_t index = 0; bigmul_loaded_object(&o, index); index++)
        if (holds(&o, address))
            return o;
    return (loaded_object){"", (uintptr_t)address, (uintptr_t)address + 1};
}

static bool is_gmps(const void *address) {
    const loaded_object own = object_at(answers);
    return address && !holds(&own, address);
}

static gmp_function describe(void *address) {
    const loaded_object owner = object_at(address);
    const char *const *version = bigmul_look_up(&owner, "__gmp_version", true);
    gmp_function f = {.version = holds(&owner, version) ? *version : NULL};
    memcpy(&f.call, &address, sizeof address); /* C has no cast from dlsym's result to a function */
    for (size_t i = 0; f.version && i < sizeof checked_versions / sizeof *checked_versions; i++)
        f.checked |= strcmp(f.version, checked_versions[i]) == 0;
    return f;
}

/* Asking the linker for the next definition is not enough: it cannot see a library that was opened
 * with RTLD_LOCAL, as a Python extension's is. So each loaded object is asked in turn. Without any
 * GMP, the contract is taken to be the known one. */
static gmp_function search(const char *name, const loaded_object *callers) {
    void *address = bigmul_look_up(callers, name, true);
    loaded_object o;
    for (size_t index = 0; !is_gmps(address) && bigmul_loaded_object(&o, index); index++)
        address = bigmul_look_up(&o, name, false);
    if (!is_gmps(address))
        address = bigmul_load_gmp(name);
    return is_gmps(address) ? describe(address) : (gmp_function){.checked = true};
}

/* Threads that come together each search, and each may add its answer. */
NEVER_INLINE gmp_function search_and_remember(const char *name, const void *caller) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    const host_state host = bigmul_enter_from_host();
    const loaded_object callers = object_at(caller);
    answer a = {name, search(name, &callers)};
    a.function.callers = callers;
    pthread_mutex_lock(&lock);
    if (answer_count < MAX_ANSWERS) {
        answers[answer_count] = a;
        answer_count++;
    }
    pthread_mutex_unlock(&lock);
    bigmul_return_to_host(&host);
    return a.function;
}

gmp_function bigmul_find_gmp(const char *name, const void *caller) {
    for (size_t i = 0, count = answer_count; i < count; i++)
        if (answers[i].name == name && holds(&answers[i].function.callers, caller))
            return answers[i].function;
    return search_and_remember(name, caller);
}

const gmp_function *bigmul_first_gmp(void) {
    for (size_t i = 0, count = answer_count; i < count; i++)
        if (answers[i].function.call)
            return &answers[i].function;
    return NULL;
}
