/* The rules that a request must meet, beyond being well-formed (for which see wire.h). A failure is
 * INVALID_ARGUMENT, and names the field and the node or link. Time is linear in the request. */
#ifndef CUTPLAN_PROTO_VALIDATE_H
#define CUTPLAN_PROTO_VALIDATE_H

#include "proto/messages.h"
#include "proto/path.h"

#define CP_MAX_NODES 100000
#define CP_MAX_LINKS 1000000
#define CP_MAX_LINK_COST 1e18
#define CP_MAX_P_OR_Q 1000
#define CP_MAX_LABELS 64
#define CP_MAX_THREADS 1024
#define CP_MAX_TIME_LIMIT (30 * 24 * 3600.0)
#define CP_DEFAULT_TIME_LIMIT 10.0

/* `path` is where the problem lies in its request. */
bool cp_validate_problem(const pb_problem *problem, const cp_path *path, cp_fault *fault);

/* Checks the labels of `request`, and rewrites them in key order with each key once. */
bool cp_validate_labels(pb_message *request, cp_arena *arena, cp_fault *fault);

/* Checks the whole request, fills in the options' defaults and orders the labels, so that requests
 * that mean the same become equal. The problem is left as it is. */
bool cp_validate_submission(pb_submit_job_request *request, cp_arena *arena, cp_fault *fault);

#endif
