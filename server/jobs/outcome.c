#include "server/jobs/outcome.h"

void cp_outcome_log(const cp_log *log, cp_log_level level, const char *job_id, const cp_outcome *outcome)
{
    const char *verb = outcome->state == PB_ENUM(JOB_STATE, CANCELLED) ? "cancelled" : "succeeded";
    if (outcome->state == PB_ENUM(JOB_STATE, FAILED))
        cp_log_job(log, level, job_id, "failed: %s", outcome->error.message);
    else if (outcome->result && outcome->result->design)
        cp_log_job(log, level, job_id, "%s: cost %.10g, lower bound %.10g", verb,
                   outcome->result->design->cost, outcome->result->lower_bound);
    else
        cp_log_job(log, level, job_id, "%s: %s", verb, outcome->result ? "infeasible" : "no design yet");
}
