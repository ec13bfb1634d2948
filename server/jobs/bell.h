/* How one thread waits for a word from others. Rings that come before a wait count as one. */
#ifndef CUTPLAN_SERVER_JOBS_BELL_H
#define CUTPLAN_SERVER_JOBS_BELL_H

#include <pthread.h>
#include <stdbool.h>

#define CP_FOR_EVER (-1)

typedef struct cp_bell {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool rung;
} cp_bell;

void cp_bell_init(cp_bell *bell);
void cp_bell_deinit(cp_bell *bell);
void cp_bell_ring(cp_bell *bell);
/* Returns whether it rang in time. */
bool cp_bell_wait(cp_bell *bell, int milliseconds);

#endif
