/* Connections to the SQLite database, and transactions on them.
 *
 * A connection belongs to one thread at a time. The functions in the other headers of this folder
 * run inside a transaction that the caller opens; after a failed write, the caller rolls back. */
#ifndef CUTPLAN_STORAGE_DB_DB_H
#define CUTPLAN_STORAGE_DB_DB_H

#include "proto/base/fault.h"

typedef struct cp_db cp_db;

/* Opens the one connection that writes, creating the file or migrating it as needed. Refuses a file
 * that another cutplan process has open, that is not cutplan's, or that a newer version wrote.
 * With a NULL path the database is in memory, and can have no readers. Returns NULL on failure. */
cp_db *cp_db_open(const char *path, cp_fault *fault);
/* Opens a further connection, which sees each commit and never waits for the writer. */
cp_db *cp_db_open_reader(const cp_db *writer, cp_fault *fault);
/* Opens an existing database only to read it, even if another process is its writer. */
cp_db *cp_db_open_read_only(const char *path, cp_fault *fault);
/* Close the readers before their writer. Accepts NULL. */
void cp_db_close(cp_db *db);

/* A reader's transaction sees one snapshot. A writer's is on disk once its commit returns. */
bool cp_db_begin(cp_db *db, cp_fault *fault);
/* Rolls back if it fails. */
bool cp_db_commit(cp_db *db, cp_fault *fault);
void cp_db_rollback(cp_db *db);

/* A part of a transaction that can be undone alone, so that many writes can share one commit.
 * If either call fails, the whole transaction is lost. */
bool cp_db_begin_part(cp_db *db, cp_fault *fault);
bool cp_db_end_part(cp_db *db, bool keep, cp_fault *fault);

#endif
