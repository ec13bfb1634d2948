/* Deletes jobs some time after they end. Every function here is for the loop's thread, or for before the
 * loop runs. */
#ifndef CUTPLAN_SERVER_JOBS_RETENTION_H
#define CUTPLAN_SERVER_JOBS_RETENTION_H

#include "server/jobs/lane.h"
#include "server/log.h"

typedef struct cp_retention {
    /* The owner sets these. */
    double seconds; /* 0 keeps everything */
    cp_lane *writer;
    const cp_log *log;
    void (*on_idle)(void *context);
    void *context;

    bool busy; /* a batch is on the writer */
    bool started;
    bool stopping;
    uv_timer_t timer;
    cp_task task;
    int deleted;
    bool more;
} cp_retention;

void cp_retention_start(cp_retention *retention, uv_loop_t *loop);
/* Starts no further batch. Keep the struct until it is not busy and the loop has run out. */
void cp_retention_stop(cp_retention *retention);

#endif
