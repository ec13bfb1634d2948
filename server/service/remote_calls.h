/* What the calls from remote workers share. Private to this folder. */
#ifndef CUTPLAN_SERVER_SERVICE_REMOTE_CALLS_H
#define CUTPLAN_SERVER_SERVICE_REMOTE_CALLS_H

#include "proto/worker_messages.h"
#include "server/service/methods.h"

bool cp_check_hold(const pb_hold *hold, cp_fault *fault);

/* The rest are for the loop, but for cp_take_back. This finishes the call. */
void cp_instruct(cp_call *call, pb_action action);
/* The job, if the caller still holds it. If not, the call is finished by telling it so. */
cp_remote_job *cp_hear_from(cp_call *call, const pb_hold *hold);
/* Once the job has ended or been queued again, in the database. */
void cp_forget_hold(cp_service *service, const cp_hold *hold);

/* A job whose worker has gone. */
typedef struct cp_loss {
    cp_hold hold;
    pb_job *job;        /* as it was, or NULL if the hold had ended anyway */
    pb_job_state state; /* as it is now */
} cp_loss;

/* On the writer: treats it as a crash, and fills in the rest of `loss`. */
bool cp_take_back(cp_db *db, cp_loss *loss, cp_arena *arena, cp_fault *fault);
void cp_announce_loss(cp_service *service, const cp_loss *loss);

#endif
