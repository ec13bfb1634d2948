/* A watcher holds no queue of events, only a mark that its job has changed. When its front can take
 * a message, it is sent the job as it is by then. So a slow reader costs one message at most. */
#include "server/service/methods.h"

#include <stdlib.h>

enum {
    BUCKET_COUNT = 1024
};

typedef struct job_watcher {
    cp_call *call;
    bool stale;   /* the job has changed since it was last looked at */
    bool reading; /* a step is on a lane */
    LIST_ENTRY(job_watcher) link;
} job_watcher;

/* By job id. Ids are consecutive, so they spread evenly. */
struct cp_watchers {
    LIST_HEAD(, job_watcher) buckets[BUCKET_COUNT];
    size_t count;
};

static void advance(cp_call *call);

static void on_read(cp_call *call)
{
    job_watcher *watcher = call->state;
    if (cp_job_has_ended(call->job)) {
        const pb_watch_job_request *request = call->request;
        cp_reply_with_job(call, request->view);
        return;
    }
    watcher->reading = false;
    cp_add_progress(call->service, call->job_id, call->job);
    cp_call_send(call, &call->job->base);
    advance(call);
}

/* Does whatever is due, which may be to finish the call. */
static void advance(cp_call *call)
{
    job_watcher *watcher = call->state;
    if (watcher->reading)
        return;
    if (call->released) {
        cp_call_fail(call, &(cp_fault){CP_CODE_CANCELLED, "the client stopped watching"});
    } else if (call->service->stopping) {
        cp_call_refuse_as_stopping(call);
    } else if (watcher->stale && !call->sending) {
        watcher->stale = false;
        const pb_job *live = cp_runner_job(call->service->runner, call->job_id);
        watcher->reading = !live;
        if (live)
            cp_call_send(call, &live->base);
        else
            cp_call_run(call, call->service->store.polls, cp_read_job, on_read);
    }
}

static void forget(cp_call *call)
{
    job_watcher *watcher = call->state;
    LIST_REMOVE(watcher, link);
    call->service->watchers->count--;
}

void cp_watch_job_start(cp_call *call)
{
    job_watcher *watcher = cp_arena_alloc(&call->arena, 1, sizeof *watcher);
    *watcher = (job_watcher){.call = call, .stale = true};
    LIST_INSERT_HEAD(&call->service->watchers->buckets[call->job_id % BUCKET_COUNT], watcher, link);
    call->service->watchers->count++;
    call->state = watcher;
    call->on_front_change = advance;
    call->on_finish = forget;
    advance(call);
}

cp_watchers *cp_watchers_new(void)
{
    return cp_must_alloc(1, sizeof(cp_watchers));
}

void cp_watchers_free(cp_watchers *watchers)
{
    free(watchers);
}

size_t cp_watchers_count(const cp_watchers *watchers)
{
    return watchers->count;
}

/* An id of 0 means every job. */
static void notify_bucket(job_watcher *watcher, cp_job_id id)
{
    while (watcher) {
        job_watcher *next = LIST_NEXT(watcher, link);
        if (id == 0 || watcher->call->job_id == id) {
            watcher->stale = true;
            advance(watcher->call);
        }
        watcher = next;
    }
}

void cp_watchers_notify(cp_watchers *watchers, cp_job_id id)
{
    notify_bucket(LIST_FIRST(&watchers->buckets[id % BUCKET_COUNT]), id);
}

void cp_watchers_notify_all(cp_watchers *watchers)
{
    for (size_t i = 0; i < BUCKET_COUNT; i++)
        notify_bucket(LIST_FIRST(&watchers->buckets[i]), 0);
}
