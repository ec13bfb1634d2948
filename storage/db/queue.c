#include "storage/db/queue.h"

#include "proto/timestamp.h"
#include "storage/db/results.h"
#include "storage/db/sql.h"

bool cp_db_claim_job(cp_db *db, cp_job_id after, cp_job_id *id, cp_fault *fault)
{
    if (!cp_sql_integer(db, fault, id,
                        "SELECT id FROM jobs INDEXED BY jobs_in_queue WHERE state = 'QUEUED' AND id > ?"
                        " ORDER BY priority DESC, id LIMIT 1",
                        "l", after))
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

bool cp_db_save_progress(cp_db *db, cp_job_id id, const pb_result *result, cp_fault *fault)
{
    if (!result || !result->design)
        return true;
    cp_buffer message = {0};
    cp_message_pack(&result->base, &message);
    cp_bytes bytes = cp_buffer_bytes(&message);
    bool ok = cp_sql_run(db, fault, "REPLACE INTO start_messages (job_id, message) VALUES (?, ?)", "lb", id,
                         &bytes);
    cp_buffer_free(&message);
    return ok;
}

/* Only a start from cp_db_save_progress has a stop reason. One from a parent is not this job's work. */
static bool keep_saved_result(cp_db *db, cp_job_id id, cp_fault *fault)
{
    cp_buffer start = {0};
    cp_arena scratch = {0};
    bool ok = cp_db_get_start(db, id, &start, fault);
    const pb_result *saved =
        ok && start.size > 0 ? cp_message_unpack(&scratch, PB_TYPE(result), cp_buffer_bytes(&start)) : NULL;
    if (saved && saved->design && saved->stop_reason != PB_ENUM(STOP_REASON, UNSPECIFIED))
        ok = cp_db_put_result(db, id, saved, fault);
    cp_arena_clear(&scratch);
    cp_buffer_free(&start);
    return ok;
}

static bool cancel_if_queued(cp_db *db, cp_job_id id, cp_fault *fault)
{
    if (!cp_sql_run(db, fault,
                    "UPDATE jobs SET state = 'CANCELLED', end_time = ? WHERE id = ? AND state = 'QUEUED'",
                    "tl", cp_timestamp_now().text, id))
        return false;
    return sqlite3_changes(db->handle) == 0 || keep_saved_result(db, id, fault);
}

bool cp_db_cancel_job(cp_db *db, cp_job_id id, cp_fault *fault)
{
    return cp_sql_run(db, fault,
                      "UPDATE jobs SET cancel_requested = 1 WHERE id = ? AND state IN ('QUEUED', 'RUNNING')",
                      "l", id) &&
           cancel_if_queued(db, id, fault);
}

bool cp_db_requeue_job(cp_db *db, cp_job_id id, bool crashed, pb_job_state *state, cp_fault *fault)
{
    int64_t cancelled = 0, crashes = 0;
    if (!cp_sql_run(db, fault, "UPDATE jobs SET crash_count = ? * (crash_count + 1) WHERE id = ?", "il",
                    crashed, id) ||
        !cp_sql_integer(db, fault, &crashes, "SELECT crash_count FROM jobs WHERE id = ?", "l", id) ||
        !cp_sql_integer(db, fault, &cancelled, "SELECT cancel_requested FROM jobs WHERE id = ?", "l", id))
        return false;
    cp_outcome outcome = {.state = cancelled ? PB_ENUM(JOB_STATE, CANCELLED) : PB_ENUM(JOB_STATE, FAILED)};
    *state = cancelled || crashes >= CP_MAX_CRASHES ? outcome.state : PB_ENUM(JOB_STATE, QUEUED);
    if (*state == PB_ENUM(JOB_STATE, QUEUED))
        return cp_sql_run(db, fault,
                          "UPDATE jobs SET state = 'QUEUED', start_time = NULL, worker = NULL WHERE id = ? "
                          "AND state = 'RUNNING'",
                          "l", id);
    cp_fault_set(
        &outcome.error, CP_CODE_INTERNAL,
        "it was running at %d crashes in a row, of the server or of its workers, and may be their cause",
        CP_MAX_CRASHES);
    return cp_db_end_job(db, id, &outcome, fault) && (!cancelled || keep_saved_result(db, id, fault));
}

bool cp_db_requeue_jobs(cp_db *db, bool crashed, cp_recovery *recovery, cp_fault *fault)
{
    for (cp_job_id id = 0;;) {
        pb_job_state state = PB_ENUM(JOB_STATE, RUNNING);
        if (!cp_sql_integer(db, fault, &id,
                            "SELECT id FROM jobs WHERE state = 'RUNNING' AND id > ?"
                            " AND id NOT IN (SELECT job_id FROM holds) ORDER BY id LIMIT 1",
                            "l", id))
            return false;
        if (id == 0)
            return true;
        if (!cp_db_requeue_job(db, id, crashed, &state, fault))
            return false;
        recovery->requeued += state == PB_ENUM(JOB_STATE, QUEUED);
        if (state == PB_ENUM(JOB_STATE, FAILED)) {
            recovery->failed = cp_must_realloc(recovery->failed, (recovery->failed_count + 1) * sizeof id);
            recovery->failed[recovery->failed_count++] = id;
        }
    }
}

bool cp_db_get_load(cp_db *db, cp_load *load, cp_fault *fault)
{
    return cp_sql_integer(db, fault, &load->queued, "SELECT length FROM queue", "") &&
           cp_sql_integer(db, fault, &load->running, "SELECT count(*) FROM jobs WHERE state = 'RUNNING'",
                          "") &&
           cp_sql_integer(db, fault, &load->bytes,
                          "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size", "");
}

bool cp_db_last_job(cp_db *db, cp_job_id *id, cp_fault *fault)
{
    return cp_sql_integer(db, fault, id, "SELECT max(id) FROM jobs", "");
}
