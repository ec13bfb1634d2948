/* Problems, each stored once under the digest of its binary form. */
#ifndef CUTPLAN_STORAGE_DB_PROBLEMS_H
#define CUTPLAN_STORAGE_DB_PROBLEMS_H

#include "proto/base/digest.h"
#include "proto/messages.h"
#include "storage/db/db.h"

/* A valid problem made ready to store, which needs no database and so can be kept off the writer. */
typedef struct cp_packed_problem {
    const pb_problem *message; /* borrowed */
    cp_bytes bytes;
    cp_digest id;
} cp_packed_problem;

cp_packed_problem cp_problem_pack(const pb_problem *problem, cp_arena *arena);

/* Does nothing if the problem is already there. */
bool cp_db_put_problem(cp_db *db, const cp_packed_problem *problem, cp_fault *fault);
/* Appends the binary form, or fails with NOT_FOUND. */
bool cp_db_get_problem(cp_db *db, const char *id, cp_buffer *bytes, cp_fault *fault);
/* It was valid when it was submitted, but it has been on a disk since. Returns NULL with DATA_LOSS. */
pb_problem *cp_problem_unpack(cp_bytes bytes, cp_arena *arena, cp_fault *fault);
/* Both of those. */
pb_problem *cp_db_read_problem(cp_db *db, const char *id, cp_arena *arena, cp_fault *fault);
/* Deletes the problem unless a job has it. */
bool cp_db_release_problem(cp_db *db, const char *id, cp_fault *fault);

#endif
