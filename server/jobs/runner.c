#include "server/jobs/runner.h"

#include "proto/base/text.h"
#include "server/jobs/give_way.h"
#include "server/jobs/outcome.h"
#include "server/jobs/solve.h"

#include <stdlib.h>
#include <string.h>

/* How long to wait before trying the database again, as when its disk is full. */
enum {
    RETRY_MILLISECONDS = 1000
};

typedef enum worker_phase {
    IDLE,
    CLAIMING, /* on the writer */
    SOLVING,  /* on the pool */
    STORING,  /* on the writer */
} worker_phase;

typedef struct job_worker {
    cp_runner *runner;
    worker_phase phase;
    cp_task task;
    uv_work_t work;
    uv_timer_t retry;
    cp_job_id after; /* the claim's own copy */

    /* Filled by the claim. After that the loop owns the job, and the solve owns the rest. */
    cp_job_id id;
    pb_job *job;
    cp_history *history;
    cp_arena arena;
    cp_buffer problem;
    cp_buffer start;
    cp_outcome outcome;

    /* All that a running solve shares with the loop. A new report replaces one not yet read. */
    atomic_bool stop;
    uv_async_t bell;
    pthread_mutex_t lock; /* guards report */
    pb_progress report;
} job_worker;

struct cp_runner {
    cp_runner_config config;
    bool stopping;
    job_worker workers[];
};

static void start_claim(job_worker *worker);

static void announce(const job_worker *worker)
{
    const cp_runner_config *config = &worker->runner->config;
    config->on_change(config->context, worker->id);
}

static void forget_job(job_worker *worker)
{
    cp_buffer_free(&worker->problem);
    cp_buffer_free(&worker->start);
    cp_arena_clear(&worker->arena);
    worker->job = NULL;
}

static void rest(job_worker *worker)
{
    const cp_runner_config *config = &worker->runner->config;
    forget_job(worker);
    worker->phase = IDLE;
    config->on_idle(config->context);
}

static void retry_task(uv_timer_t *timer)
{
    job_worker *worker = timer->data;
    cp_lane_add(worker->runner->config.writer, &worker->task);
}

/* An outcome that cannot be stored is kept until it can. At a stop, its job just runs again later. */
static void retry_later(job_worker *worker, const char *action)
{
    const cp_log *log = worker->runner->config.log;
    if (worker->phase == STORING)
        cp_log_job(log, CP_LOG_ERROR, worker->job->id, "cannot %s: %s", action, worker->task.fault.message);
    else
        cp_log_write(log, CP_LOG_ERROR, "cannot %s: %s", action, worker->task.fault.message);
    if (worker->runner->stopping)
        rest(worker);
    else
        uv_timer_start(&worker->retry, retry_task, RETRY_MILLISECONDS, 0);
}

/* ---- Storing ---- */

static bool store(void *context, cp_db *db, cp_fault *fault)
{
    const job_worker *worker = context;
    return cp_db_end_job(db, worker->id, &worker->outcome, fault);
}

static void on_stored(void *context)
{
    job_worker *worker = context;
    if (!worker->task.ok) {
        retry_later(worker, "store its outcome");
        return;
    }
    const cp_runner_config *config = &worker->runner->config;
    cp_outcome_log(config->log, CP_LOG_INFO, worker->job->id, &worker->outcome);
    config->on_end(config->context, worker->job, &worker->outcome);
    worker->phase = IDLE;
    announce(worker);
    if (worker->runner->stopping)
        rest(worker);
    else
        start_claim(worker);
}

static bool save_progress(void *context, cp_db *db, cp_fault *fault)
{
    const job_worker *worker = context;
    return cp_db_save_progress(db, worker->id, worker->outcome.result, fault);
}

static void on_progress_saved(void *context)
{
    job_worker *worker = context;
    if (!worker->task.ok) {
        retry_later(worker, "store its best design");
        return;
    }
    cp_log_job(worker->runner->config.log, CP_LOG_INFO, worker->job->id,
               "interrupted: it resumes at the next start");
    rest(worker);
}

/* ---- Solving ---- */

static void report_progress(void *context, const pb_progress *progress)
{
    job_worker *worker = context;
    pthread_mutex_lock(&worker->lock);
    worker->report = *progress;
    pthread_mutex_unlock(&worker->lock);
    uv_async_send(&worker->bell);
}

static void on_progress(uv_async_t *bell)
{
    job_worker *worker = bell->data;
    if (worker->phase != SOLVING)
        return;
    pthread_mutex_lock(&worker->lock);
    *worker->job->progress = worker->report;
    pthread_mutex_unlock(&worker->lock);
    cp_history_add(worker->history, worker->job->progress);
    announce(worker);
}

static void solve(uv_work_t *work)
{
    job_worker *worker = work->data;
    const bool gives_way = worker->runner->config.gives_way;
    if (gives_way)
        cp_give_way_begin();
    cp_solve_order order = {.problem = cp_buffer_bytes(&worker->problem),
                            .start = cp_buffer_bytes(&worker->start),
                            .options = worker->job->options,
                            .memory_limit = worker->runner->config.job_memory,
                            .stop = &worker->stop,
                            .on_pause = gives_way ? cp_give_way : NULL,
                            .on_progress = report_progress,
                            .context = worker};
    worker->outcome = cp_solve_job(order, &worker->arena);
}

static void on_solved(uv_work_t *work, int status)
{
    (void)status;
    job_worker *worker = work->data;
    const cp_runner_config *config = &worker->runner->config;
    if (worker->outcome.state == PB_ENUM(JOB_STATE, CANCELLED) && !worker->job->cancel_requested)
        worker->task =
            (cp_task){.run = save_progress, .done = {.deliver = on_progress_saved, .context = worker}};
    else
        worker->task = (cp_task){.run = store, .done = {.deliver = on_stored, .context = worker}};
    worker->phase = STORING;
    cp_lane_add(config->writer, &worker->task);
}

static void start_solve(job_worker *worker)
{
    const cp_runner_config *config = &worker->runner->config;
    cp_log_job(config->log, CP_LOG_INFO, worker->job->id, "started");
    worker->phase = SOLVING;
    worker->job->progress = PB_NEW(&worker->arena, progress);
    worker->history = cp_arena_alloc(&worker->arena, 1, sizeof(cp_history));
    worker->report = *worker->job->progress;
    atomic_store(&worker->stop, false);
    uv_queue_work(config->loop, &worker->work, solve, on_solved);
    announce(worker);
}

/* ---- Claiming ---- */

static bool claim(void *context, cp_db *db, cp_fault *fault)
{
    job_worker *worker = context;
    forget_job(worker);
    if (!cp_db_claim_job(db, worker->after, &worker->id, fault))
        return false;
    if (worker->id == 0)
        return true;
    worker->job = cp_db_get_job(db, worker->id, &worker->arena, fault);
    return worker->job &&
           cp_db_get_inputs(db, worker->id, worker->job, &worker->problem, &worker->start, fault);
}

/* The writer reports in order. So a claim that found nothing has left its worker idle before any
 * later submission calls cp_runner_wake, and no job is overlooked. */
static void on_claimed(void *context)
{
    job_worker *worker = context;
    if (!worker->task.ok) {
        retry_later(worker, "start the next job");
    } else if (!worker->job || worker->runner->stopping) {
        rest(worker);
    } else {
        start_solve(worker);
        cp_runner_wake(worker->runner);
    }
}

static void start_claim(job_worker *worker)
{
    worker->phase = CLAIMING;
    worker->after = worker->runner->config.after;
    worker->task = (cp_task){.run = claim, .done = {.deliver = on_claimed, .context = worker}};
    cp_lane_add(worker->runner->config.writer, &worker->task);
}

/* ---- The runner ---- */

void cp_runner_size_pool(int workers)
{
    const cp_phrase size = cp_number(workers > 0 ? workers : 1);
    const char *old = getenv("UV_THREADPOOL_SIZE");
    if (!old || strcmp(old, size.text) != 0)
        setenv("UV_THREADPOOL_SIZE", size.text, 1);
}

cp_runner *cp_runner_open(const cp_runner_config *config)
{
    cp_runner *runner = cp_must_alloc(1, sizeof *runner + (size_t)config->workers * sizeof(job_worker));
    runner->config = *config;
    for (int i = 0; i < config->workers; i++) {
        job_worker *worker = &runner->workers[i];
        worker->runner = runner;
        pthread_mutex_init(&worker->lock, NULL);
        uv_async_init(config->loop, &worker->bell, on_progress);
        uv_timer_init(config->loop, &worker->retry);
        worker->bell.data = worker->retry.data = worker->work.data = worker;
    }
    return runner;
}

void cp_runner_wake(cp_runner *runner)
{
    for (int i = 0; i < runner->config.workers && !runner->stopping; i++) {
        if (runner->workers[i].phase == IDLE) {
            start_claim(&runner->workers[i]);
            return;
        }
    }
}

void cp_runner_admit(cp_runner *runner, cp_job_id id)
{
    if (id <= runner->config.after)
        runner->config.after = id - 1;
    cp_runner_wake(runner);
}

static int worker_of(const cp_runner *runner, cp_job_id id)
{
    for (int i = 0; i < runner->config.workers; i++) {
        const job_worker *worker = &runner->workers[i];
        if ((worker->phase == SOLVING || worker->phase == STORING) && worker->id == id)
            return i;
    }
    return -1;
}

const pb_job *cp_runner_job(const cp_runner *runner, cp_job_id id)
{
    int i = worker_of(runner, id);
    return i < 0 ? NULL : runner->workers[i].job;
}

cp_history *cp_runner_history(cp_runner *runner, cp_job_id id)
{
    return runner->workers[worker_of(runner, id)].history;
}

int cp_runner_busy_count(const cp_runner *runner)
{
    int count = 0;
    for (int i = 0; i < runner->config.workers; i++)
        count += runner->workers[i].phase == SOLVING || runner->workers[i].phase == STORING;
    return count;
}

void cp_runner_cancel(cp_runner *runner, cp_job_id id)
{
    int i = worker_of(runner, id);
    if (i >= 0) {
        runner->workers[i].job->cancel_requested = true;
        atomic_store(&runner->workers[i].stop, true);
    }
}

void cp_runner_stop(cp_runner *runner)
{
    runner->stopping = true;
    for (int i = 0; i < runner->config.workers; i++)
        atomic_store(&runner->workers[i].stop, true);
}

bool cp_runner_is_idle(const cp_runner *runner)
{
    for (int i = 0; i < runner->config.workers; i++)
        if (runner->workers[i].phase != IDLE)
            return false;
    return true;
}

void cp_runner_close(cp_runner *runner)
{
    for (int i = 0; i < runner->config.workers; i++) {
        uv_close((uv_handle_t *)&runner->workers[i].bell, NULL);
        uv_close((uv_handle_t *)&runner->workers[i].retry, NULL);
    }
}

void cp_runner_free(cp_runner *runner)
{
    for (int i = 0; i < runner->config.workers; i++)
        pthread_mutex_destroy(&runner->workers[i].lock);
    free(runner);
}
