/* A running solve's reports so far, thinned as they grow so that they stay spread over its time. */
#ifndef CUTPLAN_SERVER_JOBS_HISTORY_H
#define CUTPLAN_SERVER_JOBS_HISTORY_H

#include "proto/messages.h"

/* All zeros is empty. */
typedef struct cp_history {
    size_t count;
    double spacing; /* seconds */
    pb_sample samples[200];
} cp_history;

void cp_history_add(cp_history *history, const pb_progress *progress);
/* A copy of `progress` that lists the samples, which it borrows. */
pb_progress *cp_history_attach(cp_history *history, const pb_progress *progress, cp_arena *arena);

#endif
