#include "child.h"

#include "measure.h"

#include <math.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

double peak_bytes(void) {
    struct rusage own, others;
    getrusage(RUSAGE_SELF, &own);
    getrusage(RUSAGE_CHILDREN, &others);
    return 1024 * fmax((double)own.ru_maxrss, (double)others.ru_maxrss);
}

outcome run_in_child(outcome (*measure)(const void *context), const void *context) {
    outcome *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0) {
        *shared = measure(context);
        _exit(0);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0)
        fail("a measurement in a child process failed");
    outcome result = *shared;
    munmap(shared, sizeof *shared);
    return result;
}
