#include "server/jobs/retention.h"

#include "storage/db/expiry.h"

#include <math.h>

enum {
    /* Between batches, so that a backlog leaves the writer mostly free. */
    PAUSE_MILLISECONDS = 20,
    /* The longest that a job outstays its time. */
    PERIOD_MILLISECONDS = 60000,
};

static void on_timer(uv_timer_t *timer)
{
    cp_retention *retention = timer->data;
    retention->busy = true;
    cp_lane_add(retention->writer, &retention->task);
}

static bool expire(void *context, cp_db *db, cp_fault *fault)
{
    cp_retention *retention = context;
    return cp_db_expire(db, retention->seconds, &retention->deleted, &retention->more, fault);
}

static void on_expired(void *context)
{
    cp_retention *retention = context;
    retention->busy = false;
    if (!retention->task.ok)
        cp_log_write(retention->log, CP_LOG_ERROR, "cannot delete old jobs: %s",
                     retention->task.fault.message);
    else if (retention->deleted > 0)
        cp_log_write(retention->log, CP_LOG_INFO, "old jobs deleted: %d", retention->deleted);
    if (retention->stopping) {
        retention->on_idle(retention->context);
        return;
    }
    double wait =
        retention->task.ok && retention->more ? 0 : fmin(retention->seconds * 1000, PERIOD_MILLISECONDS);
    uv_timer_start(&retention->timer, on_timer, (uint64_t)fmax(wait, PAUSE_MILLISECONDS), 0);
}

void cp_retention_start(cp_retention *retention, uv_loop_t *loop)
{
    if (retention->seconds <= 0)
        return;
    retention->started = true;
    retention->task = (cp_task){.run = expire, .done = {.deliver = on_expired, .context = retention}};
    uv_timer_init(loop, &retention->timer);
    retention->timer.data = retention;
    uv_timer_start(&retention->timer, on_timer, 0, 0);
}

void cp_retention_stop(cp_retention *retention)
{
    if (retention->started && !retention->stopping)
        uv_close((uv_handle_t *)&retention->timer, NULL);
    retention->stopping = true;
}
