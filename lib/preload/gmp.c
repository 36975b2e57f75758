/* Finds the real GMP in the process. dlsym(RTLD_NEXT) is not enough, because it cannot see a
 * library that was opened with RTLD_LOCAL, as a Python extension's is. So this opens a handle to
 * each loaded object in turn, and looks the functions up there. */
#include "preload/gmp.h"

#include <dlfcn.h>
#include <link.h>

/* Internal functions may change in any release. Add one here only after reading its sources, and
 * passing test/preload with it. */
static const char *const checked_versions[] = {"6.2.1"};

typedef struct {
    size_t skip; /* objects before the wanted one */
    const char *name;
    uintptr_t start, end;
} object;

static int describe_object(struct dl_phdr_info *info, size_t size, void *context) {
    (void)size;
    object *o = context;
    if (o->skip-- > 0)
        return 0;
    *o = (object){0, info->dlpi_name, UINTPTR_MAX, 0};
    for (const ElfW(Phdr) *p = info->dlpi_phdr; p < info->dlpi_phdr + info->dlpi_phnum; p++) {
        if (p->p_type == PT_LOAD) {
            o->start = min_size(o->start, info->dlpi_addr + p->p_vaddr);
            o->end = max_size(o->end, info->dlpi_addr + p->p_vaddr + p->p_memsz);
        }
    }
    return 1;
}

static bool holds(const object *o, const void *address) {
    return (uintptr_t)address >= o->start && (uintptr_t)address < o->end;
}

/* C has no cast from dlsym's result to a function. */
static void look_up(void *function, void *handle, const char *name) {
    void *address = dlsym(handle, name);
    memcpy(function, &address, sizeof address);
}

static bool load_from(gmp_library *gmp, const object *o) {
    void *handle = *o->name ? dlopen(o->name, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    const char *const *version = handle ? dlsym(handle, "__gmp_version") : NULL;
    if (!version || !holds(o, dlsym(handle, "__gmpn_mul"))) { /* it may only depend on GMP */
        if (handle)
            dlclose(handle);
        return false;
    }
    *gmp = (gmp_library){.version = *version, .start = o->start, .end = o->end};
    look_up(&gmp->mul, handle, "__gmpn_mul");
    look_up(&gmp->mul_n, handle, "__gmpn_mul_n");
    look_up(&gmp->sqr, handle, "__gmpn_sqr");
    look_up(&gmp->nussbaumer, handle, "__gmpn_nussbaumer_mul");
    look_up(&gmp->mulmod, handle, "__gmpn_mulmod_bnm1");
    look_up(&gmp->sqrmod, handle, "__gmpn_sqrmod_bnm1");
    for (size_t i = 0; i < sizeof checked_versions / sizeof *checked_versions; i++)
        gmp->checked |= strcmp(*version, checked_versions[i]) == 0;
    return true;
}

/* dlopen may not be called while the list is being walked, so each object gets its own walk. */
bool bigmul_find_gmp(gmp_library *gmp, const void *address) {
    bool found = false;
    for (size_t index = 0; !found; index++) {
        object o = {.skip = index};
        if (!dl_iterate_phdr(describe_object, &o))
            break;
        found = (!address || holds(&o, address)) && load_from(gmp, &o);
    }
    dlerror(); /* the host must not find our failed look-ups there */
    return found;
}
