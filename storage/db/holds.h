/* Which remote worker has which running job. A trigger deletes a hold when its job stops running. */
#ifndef CUTPLAN_STORAGE_DB_HOLDS_H
#define CUTPLAN_STORAGE_DB_HOLDS_H

#include "storage/db/queue.h"

#include <string.h>

typedef struct cp_hold {
    cp_job_id job; /* 0 if there is no such hold */
    cp_random_id offer;
    cp_random_id holder; /* tells one delivery of the offer from the next */
    bool cancel_requested;
} cp_hold;

static inline bool cp_hold_is(const cp_hold *hold, const char *holder)
{
    return hold->job != 0 && strcmp(hold->holder.text, holder) == 0;
}

bool cp_db_find_hold(cp_db *db, const char *offer, cp_hold *hold, cp_fault *fault);
/* Appends them all, as an array. */
bool cp_db_list_holds(cp_db *db, cp_buffer *holds, cp_fault *fault);
/* Like cp_db_claim_job, for an offer that has no job. It sets hold->job. */
bool cp_db_claim_for_worker(cp_db *db, cp_hold *hold, const char *worker, cp_fault *fault);
/* For a daemon with no workers to hear from: queues their jobs again, with no crash counted. */
bool cp_db_drop_holds(cp_db *db, cp_fault *fault);

#endif
