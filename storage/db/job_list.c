#include "storage/db/jobs.h"

#include "storage/db/sql.h"

/* A queue is short beside the jobs that have ended, and so are the failures. */
static bool is_rare(pb_job_state state)
{
    return state != PB_ENUM(JOB_STATE, UNSPECIFIED) && state != PB_ENUM(JOB_STATE, SUCCEEDED);
}

/* SQLite has no statistics here, so the query names the index to walk: that of the filter likely to
 * pass the fewest jobs. Every one of them ends in the job's id, which gives the order for free. */
static const char *source_of(const pb_list_jobs_request *filters, bool by_label)
{
    if (filters->sweep_id[0] != '\0')
        return "jobs INDEXED BY jobs_by_sweep WHERE id < ?";
    if (by_label)
        return "job_labels AS first INDEXED BY job_labels_by_value CROSS JOIN jobs ON id = first.job_id"
               " WHERE first.job_id < ? AND first.key = ? AND first.value = ?";
    if (filters->problem_id[0] != '\0' && !is_rare(filters->state))
        return "jobs INDEXED BY jobs_by_problem WHERE id < ?";
    if (filters->state != PB_ENUM(JOB_STATE, UNSPECIFIED))
        return "jobs INDEXED BY jobs_by_state WHERE id < ?";
    return "jobs WHERE id < ?";
}

/* The parameters are: the id to start below, each label, the state, the problem, the sweep, the name and the
 * limit. */
static cp_buffer compose(const pb_list_jobs_request *filters)
{
    bool by_label = filters->n_labels > 0 && !is_rare(filters->state) && filters->sweep_id[0] == '\0';
    cp_buffer sql = {0};
    cp_buffer_format(&sql, "SELECT id FROM %s", source_of(filters, by_label));
    for (size_t i = by_label ? 1 : 0; i < filters->n_labels; i++)
        cp_buffer_add_text(
            &sql, " AND EXISTS (SELECT 1 FROM job_labels WHERE job_id = id AND key = ? AND value = ?)");
    if (filters->state != PB_ENUM(JOB_STATE, UNSPECIFIED))
        cp_buffer_add_text(&sql, " AND state = ?");
    if (filters->problem_id[0] != '\0')
        cp_buffer_add_text(&sql, " AND problem_id = ?");
    if (filters->sweep_id[0] != '\0')
        cp_buffer_add_text(&sql, " AND sweep_id = ?");
    if (filters->problem_name_contains[0] != '\0')
        cp_buffer_add_text(
            &sql, " AND (SELECT instr(lower(name), lower(?)) FROM problems WHERE problems.id = problem_id)");
    cp_buffer_format(&sql, " ORDER BY %s DESC LIMIT ?", by_label ? "first.job_id" : "id");
    return sql;
}

bool cp_db_list_jobs(cp_db *db, const pb_list_jobs_request *filters, cp_job_id before, int limit,
                     cp_job_id *ids, int *count, cp_fault *fault)
{
    cp_buffer sql = compose(filters);
    cp_rows rows = cp_sql_query(db, sql.data, "l", before);
    cp_buffer_free(&sql);

    cp_labels labels = cp_labels_of(&filters->base);
    for (size_t i = 0; i < labels.count; i++)
        cp_rows_bind(&rows, "ss", labels.items[i]->key, labels.items[i]->value);
    if (filters->state != PB_ENUM(JOB_STATE, UNSPECIFIED))
        cp_rows_bind(&rows, "t", cp_enum_word(PB_TYPE(job_state), filters->state));
    if (filters->problem_id[0] != '\0')
        cp_rows_bind(&rows, "t", filters->problem_id);
    if (filters->sweep_id[0] != '\0')
        cp_rows_bind(&rows, "t", filters->sweep_id);
    if (filters->problem_name_contains[0] != '\0')
        cp_rows_bind(&rows, "t", filters->problem_name_contains);
    cp_rows_bind(&rows, "i", limit);

    for (*count = 0; cp_rows_next(&rows); ++*count)
        ids[*count] = cp_rows_integer(&rows);
    return cp_rows_end(&rows, fault);
}
