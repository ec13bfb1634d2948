/* How a solve ended, in the log. */
#ifndef CUTPLAN_SERVER_JOBS_OUTCOME_H
#define CUTPLAN_SERVER_JOBS_OUTCOME_H

#include "server/log.h"
#include "storage/db/queue.h"

void cp_outcome_log(const cp_log *log, cp_log_level level, const char *job_id, const cp_outcome *outcome);

#endif
