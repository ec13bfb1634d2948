#include "server/jobs/store.h"

#include <stdlib.h>

/* Two, so that one long list or one huge problem does not hold up its whole lane. */
enum {
    READERS_PER_LANE = 2
};

static bool requeue(cp_store *store, bool crashed, cp_fault *fault)
{
    if (cp_db_begin(store->db, fault) && cp_db_requeue_jobs(store->db, crashed, &store->recovery, fault) &&
        cp_db_commit(store->db, fault))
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

bool cp_store_open(cp_store *store, const char *path, cp_mailbox *mailbox, cp_fault *fault)
{
    *store = (cp_store){.db = cp_db_open(path, fault)};
    if (store->db && requeue(store, true, fault) && cp_db_last_job(store->db, &store->last_old_job, fault) &&
        open_lanes(store, path == NULL, mailbox, fault))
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
    cp_lane_close(store->writer);
    /* If this fails, the next open does it, and takes the stop for a crash. */
    cp_fault ignored;
    if (store->writer)
        requeue(store, false, &ignored);
    free(store->recovery.failed);
    cp_db_close(store->db);
    *store = (cp_store){0};
}
