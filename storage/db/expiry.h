/* Deleting what has been kept for long enough. */
#ifndef CUTPLAN_STORAGE_DB_EXPIRY_H
#define CUTPLAN_STORAGE_DB_EXPIRY_H

#include "storage/db/db.h"

/* Deletes one small batch of the jobs that ended over `seconds` ago, with the problems that only they had,
 * and of the sweeps as old that have no jobs left. *more says whether another batch may be due. */
bool cp_db_expire(cp_db *db, double seconds, int *job_count, bool *more, cp_fault *fault);

#endif
