#include "preload/system.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
    size_t skip; /* objects before the wanted one */
    loaded_object *found;
} walk;

static int describe_object(struct dl_phdr_info *info, size_t size, void *context) {
    (void)size;
    walk *w = context;
    if (w->skip-- > 0)
        return 0;
    loaded_object o = {info->dlpi_name, UINTPTR_MAX, 0};
    for (size_t i = 0; i < info->dlpi_phnum; i++) {
        uintptr_t start = info->dlpi_addr + info->dlpi_phdr[i].p_vaddr;
        if (info->dlpi_phdr[i].p_type == PT_LOAD) {
            o.start = min_size(o.start, start);
            o.end = max_size(o.end, start + info->dlpi_phdr[i].p_memsz);
        }
    }
    *w->found = o;
    return 1;
}

/* dlopen may not be called while the list is being walked, so each object gets its own walk. */
bool bigmul_loaded_object(loaded_object *o, size_t index) {
    return dl_iterate_phdr(describe_object, &(walk){index, o});
}

static void *look_up(void *handle, const char *symbol, bool pin) {
    void *address = handle ? dlsym(handle, symbol) : NULL;
    if (handle && !pin)
        dlclose(handle);
    dlerror(); /* the host must not find our failed look-ups there */
    return address;
}

void *bigmul_look_up(const loaded_object *o, const char *symbol, bool pin) {
    return *o->name ? look_up(dlopen(o->name, RTLD_LAZY | RTLD_NOLOAD), symbol, pin) : NULL;
}

void *bigmul_load_gmp(const char *symbol) {
    return look_up(dlopen("libgmp.so.10", RTLD_LAZY), symbol, true);
}

bool bigmul_is_hidden_by_another(const char *symbol) {
    static const char own_data = 0;
    Dl_info first, own;
    void *address = look_up(dlopen(NULL, RTLD_LAZY), symbol, false);
    return address && dladdr(address, &first) && dladdr(&own_data, &own) &&
           first.dli_fbase != own.dli_fbase;
}

/* Linux can be told to count all writable memory as in use. The setting is read once. */
static bool commits_strictly(void) {
    static atomic_char mode;
    if (!mode) {
        char digit = '0';
        int fd = open("/proc/sys/vm/overcommit_memory", O_RDONLY | O_CLOEXEC);
        mode = fd >= 0 && read(fd, &digit, 1) == 1 && digit == '2' ? 'y' : 'n';
        if (fd >= 0)
            close(fd);
    }
    return mode == 'y';
}

/* FreeBSD's default limit on data is finite, but counts no mappings. */
bool bigmul_address_space_is_limited(void) {
    struct rlimit limit;
#ifdef __linux__
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        return true;
#endif
    return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
           commits_strictly();
}

/* A block's size stands in the cache line before it. */
void *bigmul_map_block(size_t bytes) {
    char *start =
        mmap(NULL, CACHE_LINE + bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    store_word(start, bytes);
    return start + CACHE_LINE;
}

static size_t size_of_block(const void *block) {
    return load_word((const char *)block - CACHE_LINE);
}

void bigmul_unmap_block(void *block) {
    munmap((char *)block - CACHE_LINE, CACHE_LINE + size_of_block(block));
}

void *bigmul_remap_block(void *block, size_t bytes) {
    void *copy = bigmul_map_block(bytes);
    if (copy) {
        memcpy(copy, block, min_size(bytes, size_of_block(block)));
        bigmul_unmap_block(block);
    }
    return copy;
}
