#include "storage/db/expiry.h"

#include "storage/db/jobs.h"
#include "storage/db/sql.h"

/* Every other write waits for a batch, so it ends at whichever of these comes first. */
enum {
    BATCH_JOBS = 64,
    BATCH_ROWS = 20000,
};

#define CUTOFF "strftime('%Y-%m-%dT%H:%M:%f', julianday('now') - ? / 86400.0)"

bool cp_db_expire(cp_db *db, double seconds, int *job_count, bool *more, cp_fault *fault)
{
    int64_t last_row = sqlite3_total_changes64(db->handle) + BATCH_ROWS;
    cp_job_id id = 0;
    *job_count = 0;
    do {
        if (!cp_sql_integer(db, fault, &id,
                            "SELECT id FROM jobs WHERE end_time < " CUTOFF " ORDER BY end_time LIMIT 1", "d",
                            seconds) ||
            (id != 0 && !cp_db_delete_job(db, id, fault)))
            return false;
    } while (id != 0 && ++*job_count < BATCH_JOBS && sqlite3_total_changes64(db->handle) < last_row);

    bool ok = cp_sql_run(db, fault,
                         "DELETE FROM sweeps WHERE id IN (SELECT id FROM sweeps WHERE create_time < " CUTOFF
                         " AND NOT EXISTS (SELECT 1 FROM jobs WHERE sweep_id = sweeps.id) LIMIT ?)",
                         "di", seconds, BATCH_JOBS);
    *more = id != 0 || sqlite3_changes(db->handle) == BATCH_JOBS;
    return ok;
}
