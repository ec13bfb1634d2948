#include "storage/db/queue.h"

#include "proto/timestamp.h"
#include "storage/db/results.h"
#include "storage/db/sql.h"

bool cp_db_claim_job(cp_db *db, cp_job_id after, cp_job_id *id, cp_fault *fault)
{
    if (!cp_sql_integer(db, fault, id,
                        "SELECT id FROM jobs WHERE state = 'QUEUED' AND id > ? ORDER BY id LIMIT 1", "l",
                        after))
        return false;
    return *id == 0 ||
           cp_sql_run(db, fault,
                      "UPDATE jobs SET state = 'RUNNING', start_time = ?, attempt_count = attempt_count + 1"
                      " WHERE id = ?",
                      "tl", cp_timestamp_now().text, *id);
}

bool cp_db_end_job(cp_db *db, cp_job_id id, const cp_outcome *outcome, cp_fault *fault)
{
    bool failed = outcome->state == PB_ENUM(JOB_STATE, FAILED);
    if (!cp_sql_run(db, fault,
                    "UPDATE jobs SET state = ?, end_time = ?, error_code = ?, error_message = ?"
                    " WHERE id = ? AND state = 'RUNNING'",
                    "ttttl", cp_enum_word(PB_TYPE(job_state), outcome->state), cp_timestamp_now().text,
                    failed ? cp_enum_word(PB_TYPE(error_code), outcome->error.code) : NULL,
                    failed ? outcome->error.message : NULL, id))
        return false;
    return sqlite3_changes(db->handle) == 0 || !outcome->result ||
           cp_db_put_result(db, id, outcome->result, fault);
}

bool cp_db_cancel_job(cp_db *db, cp_job_id id, cp_fault *fault)
{
    return cp_sql_run(
        db, fault,
        "UPDATE jobs SET cancel_requested = 1, state = iif(state = 'QUEUED', 'CANCELLED', state),"
        " end_time = iif(state = 'QUEUED', ?, NULL) WHERE id = ? AND state IN ('QUEUED', 'RUNNING')",
        "tl", cp_timestamp_now().text, id);
}

bool cp_db_requeue_jobs(cp_db *db, int *count, cp_fault *fault)
{
    bool ok =
        cp_sql_run(
            db, fault,
            "UPDATE jobs SET state = 'CANCELLED', end_time = ? WHERE state = 'RUNNING' AND cancel_requested",
            "t", cp_timestamp_now().text) &&
        cp_sql_run(db, fault, "UPDATE jobs SET state = 'QUEUED', start_time = NULL WHERE state = 'RUNNING'",
                   "");
    *count = sqlite3_changes(db->handle);
    return ok;
}

bool cp_db_last_job(cp_db *db, cp_job_id *id, cp_fault *fault)
{
    return cp_sql_integer(db, fault, id, "SELECT max(id) FROM jobs", "");
}
