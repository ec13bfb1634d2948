#include "server/jobs/lane.h"

#include "proto/base/arena.h"

#include <stdlib.h>
#include <string.h>

/* The most tasks in one commit, which bounds how long the first of them waits for its reply. */
enum {
    MAX_BATCH = 256
};

typedef struct lane_thread {
    cp_lane *lane;
    cp_db *db;
    pthread_t id;
} lane_thread;

struct cp_lane {
    cp_mailbox *mailbox;
    bool writes;
    pthread_mutex_t lock; /* guards tasks and closing */
    pthread_cond_t changed;
    STAILQ_HEAD(, cp_task) tasks;
    bool closing;
    int thread_count;
    lane_thread threads[];
};

/* Waits for tasks. Returns 0 when the lane closes. */
static size_t take_batch(cp_lane *lane, cp_task **batch)
{
    size_t most = lane->writes ? MAX_BATCH : 1;
    size_t count = 0;
    pthread_mutex_lock(&lane->lock);
    while (STAILQ_EMPTY(&lane->tasks) && !lane->closing)
        pthread_cond_wait(&lane->changed, &lane->lock);
    while (count < most && !STAILQ_EMPTY(&lane->tasks)) {
        batch[count++] = STAILQ_FIRST(&lane->tasks);
        STAILQ_REMOVE_HEAD(&lane->tasks, link);
    }
    pthread_mutex_unlock(&lane->lock);
    return count;
}

/* Fails only if the whole transaction is lost. A task's own failure stays in the task. */
static bool run_task(const lane_thread *thread, cp_task *task, cp_fault *fault)
{
    bool writes = thread->lane->writes;
    if (writes && !cp_db_begin_part(thread->db, fault))
        return false;
    task->ok = task->run(task->done.context, thread->db, &task->fault);
    return !writes || cp_db_end_part(thread->db, task->ok, fault);
}

static bool run_batch(const lane_thread *thread, cp_task **batch, size_t count, cp_fault *fault)
{
    bool ok = cp_db_begin(thread->db, fault);
    for (size_t i = 0; ok && i < count; i++)
        ok = run_task(thread, batch[i], fault);
    if (ok)
        return cp_db_commit(thread->db, fault);
    cp_db_rollback(thread->db);
    return false;
}

static void *serve(void *argument)
{
    const lane_thread *thread = argument;
    cp_task *batch[MAX_BATCH];
    size_t count = 0;
    while ((count = take_batch(thread->lane, batch)) > 0) {
        cp_fault fault;
        bool committed = run_batch(thread, batch, count, &fault);
        for (size_t i = 0; i < count; i++) {
            if (!committed && batch[i]->ok) {
                batch[i]->ok = false;
                batch[i]->fault = fault;
            }
            cp_mailbox_post(thread->lane->mailbox, &batch[i]->done);
        }
    }
    return NULL;
}

static cp_lane *make_lane(int threads, bool writes, cp_mailbox *mailbox)
{
    cp_lane *lane = cp_must_alloc(1, sizeof *lane + (size_t)threads * sizeof(lane_thread));
    lane->mailbox = mailbox;
    lane->writes = writes;
    pthread_mutex_init(&lane->lock, NULL);
    pthread_cond_init(&lane->changed, NULL);
    STAILQ_INIT(&lane->tasks);
    return lane;
}

static bool start_thread(cp_lane *lane, cp_db *db, cp_fault *fault)
{
    lane_thread *thread = &lane->threads[lane->thread_count];
    *thread = (lane_thread){.lane = lane, .db = db};
    int status = pthread_create(&thread->id, NULL, serve, thread);
    if (status != 0)
        return CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED, "cannot start a thread: %s", strerror(status));
    lane->thread_count++;
    return true;
}

cp_lane *cp_lane_open_writer(cp_db *writer, cp_mailbox *mailbox, cp_fault *fault)
{
    cp_lane *lane = make_lane(1, true, mailbox);
    if (start_thread(lane, writer, fault))
        return lane;
    cp_lane_close(lane);
    return NULL;
}

cp_lane *cp_lane_open_readers(const cp_db *writer, int threads, cp_mailbox *mailbox, cp_fault *fault)
{
    cp_lane *lane = make_lane(threads, false, mailbox);
    for (int i = 0; i < threads; i++) {
        cp_db *reader = cp_db_open_reader(writer, fault);
        if (!reader || !start_thread(lane, reader, fault)) {
            cp_db_close(reader);
            cp_lane_close(lane);
            return NULL;
        }
    }
    return lane;
}

void cp_lane_close(cp_lane *lane)
{
    if (!lane)
        return;
    pthread_mutex_lock(&lane->lock);
    lane->closing = true;
    pthread_cond_broadcast(&lane->changed);
    pthread_mutex_unlock(&lane->lock);
    for (int i = 0; i < lane->thread_count; i++) {
        pthread_join(lane->threads[i].id, NULL);
        if (!lane->writes)
            cp_db_close(lane->threads[i].db);
    }
    pthread_cond_destroy(&lane->changed);
    pthread_mutex_destroy(&lane->lock);
    free(lane);
}

void cp_lane_add(cp_lane *lane, cp_task *task)
{
    task->ok = true;
    pthread_mutex_lock(&lane->lock);
    STAILQ_INSERT_TAIL(&lane->tasks, task, link);
    pthread_mutex_unlock(&lane->lock);
    pthread_cond_signal(&lane->changed);
}
