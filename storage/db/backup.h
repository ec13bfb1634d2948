/* Copying a database that is in use. */
#ifndef CUTPLAN_STORAGE_DB_BACKUP_H
#define CUTPLAN_STORAGE_DB_BACKUP_H

#include "storage/db/db.h"

#include <stdatomic.h>
#include <stdint.h>

/* Copies the snapshot of a reader's transaction to a new file, which appears whole and synced, or not at all.
 * Fails with ALREADY_EXISTS if the name is taken, and gives up once `stop`, which may be NULL, is set. */
bool cp_db_backup(cp_db *db, const char *path, const atomic_bool *stop, uint64_t *size, cp_fault *fault);

#endif
