#include "server/jobs/bell.h"

#include <time.h>

void cp_bell_ring(cp_bell *bell)
{
    pthread_mutex_lock(&bell->lock);
    bell->rung = true;
    pthread_cond_signal(&bell->changed);
    pthread_mutex_unlock(&bell->lock);
}

bool cp_bell_wait(cp_bell *bell, int milliseconds)
{
    enum {
        SECOND = 1000000000
    };
    struct timespec deadline = {0};
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    const long long nanos = deadline.tv_nsec + milliseconds * 1000000LL;
    deadline = (struct timespec){deadline.tv_sec + nanos / SECOND, nanos % SECOND};
    pthread_mutex_lock(&bell->lock);
    for (int late = 0; !bell->rung && !late;)
        late = milliseconds == CP_FOR_EVER ? pthread_cond_wait(&bell->changed, &bell->lock)
                                           : pthread_cond_timedwait(&bell->changed, &bell->lock, &deadline);
    const bool rung = bell->rung;
    bell->rung = false;
    pthread_mutex_unlock(&bell->lock);
    return rung;
}

void cp_bell_init(cp_bell *bell)
{
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&bell->changed, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&bell->lock, NULL);
    bell->rung = false;
}

void cp_bell_deinit(cp_bell *bell)
{
    pthread_cond_destroy(&bell->changed);
    pthread_mutex_destroy(&bell->lock);
}
