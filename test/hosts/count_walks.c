/* Preloaded, this counts the walks over the loaded objects, and prints the count at exit. */
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>

static size_t walks;

int dl_iterate_phdr(int (*callback)(struct dl_phdr_info *, size_t, void *), void *data) { // NOLINT
    __typeof__(dl_iterate_phdr) *next = dlsym(RTLD_NEXT, "dl_iterate_phdr");
    walks++;
    return next(callback, data);
}

__attribute__((destructor)) static void report(void) {
    fprintf(stderr, "walks: %zu\n", walks);
}
