#include "storage/db/holds.h"

#include "storage/db/sql.h"

#include <stdio.h>

#define SELECT_HOLDS                                                                                         \
    "SELECT job_id, offer_id, holder_id, cancel_requested FROM holds JOIN jobs ON jobs.id = job_id"

static cp_hold read_hold(cp_rows *rows)
{
    cp_hold hold = {.job = cp_rows_integer(rows)};
    snprintf(hold.offer.text, sizeof hold.offer.text, "%s", cp_rows_word(rows));
    snprintf(hold.holder.text, sizeof hold.holder.text, "%s", cp_rows_word(rows));
    hold.cancel_requested = cp_rows_integer(rows) != 0;
    return hold;
}

bool cp_db_find_hold(cp_db *db, const char *offer, cp_hold *hold, cp_fault *fault)
{
    cp_rows rows = cp_sql_query(db, SELECT_HOLDS " WHERE offer_id = ?", "t", offer);
    *hold = cp_rows_next(&rows) ? read_hold(&rows) : (cp_hold){0};
    return cp_rows_end(&rows, fault);
}

bool cp_db_list_holds(cp_db *db, cp_buffer *holds, cp_fault *fault)
{
    cp_rows rows = cp_sql_query(db, SELECT_HOLDS, "");
    while (cp_rows_next(&rows)) {
        const cp_hold hold = read_hold(&rows);
        cp_buffer_add(holds, &hold, sizeof hold);
    }
    return cp_rows_end(&rows, fault);
}

bool cp_db_claim_for_worker(cp_db *db, cp_hold *hold, const char *worker, cp_fault *fault)
{
    hold->cancel_requested = false;
    if (!cp_db_claim_job(db, 0, &hold->job, fault))
        return false;
    return hold->job == 0 ||
           (cp_sql_run(db, fault, "UPDATE jobs SET worker = ? WHERE id = ?", "tl", worker, hold->job) &&
            cp_sql_run(db, fault, "INSERT INTO holds (job_id, offer_id, holder_id) VALUES (?, ?, ?)", "ltt",
                       hold->job, hold->offer.text, hold->holder.text));
}

bool cp_db_drop_holds(cp_db *db, cp_fault *fault)
{
    return cp_sql_run(db, fault,
                      "UPDATE jobs SET state = 'QUEUED', start_time = NULL, worker = NULL"
                      " WHERE id IN (SELECT job_id FROM holds) AND NOT cancel_requested",
                      "") &&
           cp_sql_run(db, fault, "DELETE FROM holds", "");
}
