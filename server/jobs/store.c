#include "server/jobs/store.h"

#include <stdlib.h>

/* Two, so that one long list or one huge problem does not hold up its whole lane. */
enum {
    READERS_PER_LANE = 2
};

static bool requeue(cp_store *store, bool crashed, cp_store_role role, cp_fault *fault)
{
    if (cp_db_begin(store->db, fault) && (role != CP_STORE_ALONE || cp_db_drop_holds(store->db, fault)) &&
        (role != CP_STORE_COORDINATOR || cp_db_list_holds(store->db, &store->holds, fault)) &&
        cp_db_requeue_jobs(store->db, crashed, &store->recovery, fault) && cp_db_commit(store->db, fault))
        return true;
    cp_fault_set(fault, fault->code, "cannot recover the database's queue: %s", fault->message);
    cp_db_rollback(store->db);
    return false;
}

static bool open_lanes(cp_store *store, bool in_memory, cp_mailbox *mailbox, cp_fault *fault)
{
    store->writer = cp_lane_open_writer(store->db, mailbox, fault);
    if (in_memory || !store->writer) {
        store->polls = store->bulk = store->checks = store->files = store->backups = store->writer;
        return store->writer != NULL;
    }
    store->polls = cp_lane_open_readers(store->db, READERS_PER_LANE, mailbox, fault);
    store->bulk = cp_lane_open_readers(store->db, READERS_PER_LANE, mailbox, fault);
    store->checks = cp_lane_open_readers(store->db, 1, mailbox, fault);
    store->files = cp_lane_open_readers(store->db, 1, mailbox, fault);
    store->backups = cp_lane_open_readers(store->db, 1, mailbox, fault);
    return store->polls && store->bulk && store->checks && store->files && store->backups;
}

/* Verifying is the one part of a remote job that costs the coordinator much, so it may use every core. */
static bool open_audits(cp_store *store, cp_mailbox *mailbox, cp_fault *fault)
{
    store->audits = cp_lane_open_readers(store->db, (int)uv_available_parallelism(), mailbox, fault);
    return store->audits != NULL;
}

bool cp_store_open(cp_store *store, const char *path, cp_store_role role, cp_mailbox *mailbox,
                   cp_fault *fault)
{
    *store = (cp_store){.db = cp_db_open(path, fault)};
    if (store->db && requeue(store, true, role, fault) &&
        cp_db_last_job(store->db, &store->last_old_job, fault) &&
        open_lanes(store, path == NULL, mailbox, fault) &&
        (role != CP_STORE_COORDINATOR || open_audits(store, mailbox, fault)))
        return true;
    cp_store_close(store);
    return false;
}

void cp_store_close(cp_store *store)
{
    if (store->polls != store->writer) {
        cp_lane_close(store->polls);
        cp_lane_close(store->bulk);
        cp_lane_close(store->checks);
        cp_lane_close(store->files);
        cp_lane_close(store->backups);
    }
    cp_lane_close(store->audits);
    cp_lane_close(store->writer);
    /* If this fails, the next open does it, and takes the stop for a crash. */
    cp_fault ignored;
    if (store->writer)
        requeue(store, false, CP_STORE_VISITOR, &ignored);
    free(store->recovery.failed);
    cp_buffer_free(&store->holds);
    cp_db_close(store->db);
    *store = (cp_store){0};
}
