#include "workers.h"

#include <pthread.h>

void run_workers(size_t threads, void *(*work)(void *), void *context) {
    pthread_t helpers[MAX_WORKERS];
    pthread_attr_t attributes;
    size_t started = 0;
    if (threads > 1 && pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, WORKER_STACK);
        while (started + 1 < threads && started + 1 < MAX_WORKERS &&
               pthread_create(&helpers[started], &attributes, work, context) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    work(context);
    while (started)
        pthread_join(helpers[--started], NULL);
}
