#include "storage/db/jobs.h"

#include "proto/timestamp.h"
#include "storage/db/results.h"
#include "storage/db/sql.h"

#include <inttypes.h>
#include <string.h>

bool cp_job_id_parse(const char *text, cp_job_id *id, cp_fault *fault)
{
    uint64_t number = 0;
    if (!cp_parse_whole(text, &number) || number > INT64_MAX || text[0] == '0')
        return CP_FAIL(fault, CP_CODE_NOT_FOUND, "there is no job %s", cp_quote(text).text);
    *id = (cp_job_id)number;
    return true;
}

/* A digest of everything that a retry must repeat, with the problem's id standing in for it. */
static cp_digest digest_request(const pb_submit_job_request *request, const cp_digest *problem_id)
{
    pb_submit_job_request rest = *request;
    rest.problem = NULL;
    cp_buffer bytes = {0};
    cp_buffer_add_text(&bytes, problem_id->text);
    cp_message_pack(&rest.base, &bytes);
    cp_digest digest = cp_digest_of(cp_buffer_bytes(&bytes));
    cp_buffer_free(&bytes);
    return digest;
}

/* Leaves *id alone if the request id is new. */
static bool find_request(cp_db *db, const char *request_id, const cp_digest *digest, cp_job_id *id,
                         cp_fault *fault)
{
    cp_rows rows =
        cp_sql_query(db, "SELECT id, request_digest FROM jobs WHERE request_id = ?", "t", request_id);
    bool differs = false;
    if (cp_rows_next(&rows)) {
        *id = cp_rows_integer(&rows);
        differs = strcmp(cp_rows_word(&rows), digest->text) != 0;
    }
    if (!cp_rows_end(&rows, fault))
        return false;
    if (differs)
        return CP_FAIL(fault, CP_CODE_ALREADY_EXISTS,
                       "request_id: %s made job %" PRId64
                       ", which has a different problem, options or labels",
                       cp_quote(request_id).text, *id);
    return true;
}

static bool insert_job(cp_db *db, const pb_submit_job_request *request, const char *problem_id,
                       const cp_digest *digest, cp_job_id *id, cp_fault *fault)
{
    const pb_options *options = request->options;
    bool ok =
        cp_sql_run(db, fault,
                   "INSERT INTO jobs (state, problem_id, request_id, request_digest, method,"
                   " time_limit_seconds, target_gap, seed, threads, create_time)"
                   " VALUES ('QUEUED', ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                   "ttttddlit", problem_id, request->request_id, digest->text,
                   cp_enum_word(PB_TYPE(method), options->method), options->time_limit_seconds, options->gap,
                   (int64_t)options->seed, (int)options->threads, cp_timestamp_now().text);
    *id = sqlite3_last_insert_rowid(db->handle);
    cp_labels labels = cp_labels_of(&request->base);
    for (size_t i = 0; ok && i < labels.count; i++)
        ok = cp_sql_run(db, fault, "INSERT INTO job_labels (job_id, key, value) VALUES (?, ?, ?)", "lss", *id,
                        labels.items[i]->key, labels.items[i]->value);
    return ok;
}

bool cp_db_add_job(cp_db *db, const pb_submit_job_request *request, const cp_packed_problem *problem,
                   cp_job_id *id, bool *is_new, cp_fault *fault)
{
    cp_digest digest = {""};
    *id = 0;
    if (request->request_id[0] != '\0') {
        digest = digest_request(request, &problem->id);
        if (!find_request(db, request->request_id, &digest, id, fault))
            return false;
    }
    *is_new = *id == 0;
    return !*is_new || (cp_db_put_problem(db, problem, fault) &&
                        insert_job(db, request, problem->id.text, &digest, id, fault));
}

static pb_timestamp *read_time(cp_rows *rows, cp_arena *arena)
{
    pb_timestamp *time = cp_message_new(arena, &google__protobuf__timestamp__descriptor);
    return cp_timestamp_parse(cp_rows_word(rows), time) ? time : NULL;
}

static pb_options *read_options(cp_rows *rows, cp_arena *arena)
{
    pb_options *options = PB_NEW(arena, options);
    options->method = cp_enum_value(PB_TYPE(method), cp_rows_word(rows));
    options->time_limit_seconds = cp_rows_real(rows);
    options->gap = cp_rows_real(rows);
    options->seed = (uint64_t)cp_rows_integer(rows);
    options->threads = (uint32_t)cp_rows_integer(rows);
    return options;
}

static pb_error *read_error(cp_rows *rows, cp_arena *arena)
{
    pb_error *error = PB_NEW(arena, error);
    error->code = cp_enum_value(PB_TYPE(error_code), cp_rows_word(rows));
    error->message = cp_rows_text(rows, arena);
    return error->code == PB_ENUM(ERROR_CODE, UNSPECIFIED) ? NULL : error;
}

static const char select_job[] = "SELECT jobs.id, state, problem_id, name, parent_job_id, request_id,"
                                 " method, time_limit_seconds, target_gap, seed, threads,"
                                 " create_time, start_time, end_time, attempt_count, cancel_requested,"
                                 " error_code, error_message"
                                 " FROM jobs JOIN problems ON problems.id = problem_id WHERE jobs.id = ?";

static pb_job *read_job(cp_rows *rows, cp_arena *arena)
{
    pb_job *job = PB_NEW(arena, job);
    job->id = cp_rows_text(rows, arena);
    job->state = cp_enum_value(PB_TYPE(job_state), cp_rows_word(rows));
    job->problem_id = cp_rows_text(rows, arena);
    job->problem_name = cp_rows_text(rows, arena);
    job->parent_job_id = cp_rows_text(rows, arena);
    job->request_id = cp_rows_text(rows, arena);
    job->options = read_options(rows, arena);
    job->create_time = read_time(rows, arena);
    job->start_time = read_time(rows, arena);
    job->end_time = read_time(rows, arena);
    job->attempt_count = (uint32_t)cp_rows_integer(rows);
    job->cancel_requested = cp_rows_integer(rows) != 0;
    job->error = read_error(rows, arena);
    return job;
}

static bool read_labels(cp_db *db, cp_job_id id, pb_job *job, cp_arena *arena, cp_fault *fault)
{
    cp_labels labels = {0};
    cp_rows rows = cp_sql_query(db, "SELECT key, value FROM job_labels WHERE job_id = ?", "l", id);
    while (cp_rows_next(&rows)) {
        char *key = cp_rows_text(&rows, arena);
        cp_labels_set(&labels, arena, key, cp_rows_text(&rows, arena));
    }
    cp_labels_put(&job->base, labels);
    return cp_rows_end(&rows, fault);
}

pb_job *cp_db_get_job(cp_db *db, cp_job_id id, cp_arena *arena, cp_fault *fault)
{
    cp_rows rows = cp_sql_query(db, select_job, "l", id);
    pb_job *job = cp_rows_next(&rows) ? read_job(&rows, arena) : NULL;
    if (!cp_rows_end(&rows, fault))
        return NULL;
    if (!job) {
        cp_fault_set(fault, CP_CODE_NOT_FOUND, "there is no job \"%" PRId64 "\"", id);
        return NULL;
    }
    bool ok = read_labels(db, id, job, arena, fault) &&
              (!cp_job_has_ended(job) || cp_db_get_result_summary(db, id, arena, &job->result, fault));
    return ok ? job : NULL;
}

static bool delete_job(cp_db *db, cp_job_id id, const pb_job *job, cp_fault *fault)
{
    if (job->state == PB_ENUM(JOB_STATE, RUNNING))
        return CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION, "job %s is running: cancel it first", job->id);
    return cp_sql_run(db, fault, "DELETE FROM jobs WHERE id = ?", "l", id) &&
           cp_db_release_problem(db, job->problem_id, fault);
}

bool cp_db_delete_job(cp_db *db, cp_job_id id, cp_fault *fault)
{
    cp_arena scratch = {0};
    const pb_job *job = cp_db_get_job(db, id, &scratch, fault);
    bool ok = job && delete_job(db, id, job, fault);
    cp_arena_clear(&scratch);
    return ok;
}
