/* The jobs that remote workers have. It mirrors the database's holds, so that a report needs no query, and
 * adds what is never stored. It belongs to the loop, and times are by the loop's clock. */
#ifndef CUTPLAN_SERVER_JOBS_FLEET_H
#define CUTPLAN_SERVER_JOBS_FLEET_H

#include "server/jobs/history.h"
#include "storage/db/holds.h"

#include <sys/queue.h>

/* All zeros means that there are no remote workers. */
typedef struct cp_fleet_config {
    double ack_wait; /* seconds after which JetStream delivers a silent worker's offer again */
    void (*on_queue_change)(void *context); /* on the loop: more offers may be needed */
    void *context;
} cp_fleet_config;

typedef struct cp_remote_job {
    cp_hold hold;
    uint64_t heard;
    bool finishing; /* its result is here, and not yet stored */
    pb_progress progress;
    cp_history history;
    LIST_ENTRY(cp_remote_job) link;
} cp_remote_job;

typedef struct cp_fleet {
    cp_fleet_config config;
    LIST_HEAD(, cp_remote_job) jobs;
    size_t count;
    bool connected;
    uint64_t last_cut_off; /* when NATS was last out of reach */
} cp_fleet;

/* Replaces whatever else its offer had. */
cp_remote_job *cp_fleet_add(cp_fleet *fleet, const cp_hold *hold, uint64_t now);
void cp_fleet_remove(cp_fleet *fleet, cp_remote_job *job);
void cp_fleet_clear(cp_fleet *fleet);

/* Each may be NULL. */
cp_remote_job *cp_fleet_of_offer(const cp_fleet *fleet, const char *offer);
cp_remote_job *cp_fleet_of_job(const cp_fleet *fleet, cp_job_id id);

/* Seconds for which its worker could have been heard, and was not. */
double cp_fleet_silence(const cp_fleet *fleet, const cp_remote_job *job, uint64_t now);

#endif
