/* plugin LIBRARY: loads libbigmul with dlopen, and succeeds if it squares 2^(64 N) - 1 on two
 * threads, from a thread that was running before it was loaded. */
#include <bigmul.h>
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

enum { N = 100000 };

static uint64_t a[N], r[2 * N];

static void *square_ones(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    if (!library)
        return strdup(dlerror());
    __typeof__(bigmul_n_sqr) *square = dlsym(library, "bigmul_n_sqr");
    __typeof__(bigmul_set_threads) *set_threads = dlsym(library, "bigmul_set_threads");
    memset(a, 0xff, sizeof a);
    int right = !set_threads(2) && !square(r, a, N) && r[0] == 1 && r[N] == UINT64_MAX - 1;
    for (size_t i = 1; i < N; i++)
        right = right && r[i] == 0 && r[N + i] == UINT64_MAX;
    if (right)
        return NULL;
    return "the square is wrong";
}

int main(int argc, char **argv) {
    pthread_t thread;
    void *failure = "no thread";
    if (argc == 2 && pthread_create(&thread, NULL, square_ones, argv[1]) == 0)
        pthread_join(thread, &failure);
    if (failure)
        fprintf(stderr, "plugin: %s\n", (const char *)failure);
    return failure != NULL;
}
