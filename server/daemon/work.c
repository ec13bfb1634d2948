/* The daemon as a worker for another. */
#include "server/daemon/roles.h"

#include "server/daemon/signals.h"
#include "server/nats/worker.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

bool cp_daemon_work(const cp_daemon_settings *settings, const cp_nats_config *nats, cp_fault *fault)
{
    if (settings->workers.value == 0)
        return CP_INVALID_ARGUMENT(fault, "--worker needs --workers of at least 1");
    if (settings->check_config)
        return true;
    char host[HOST_NAME_MAX + 1] = "", name[sizeof host + 16];
    gethostname(host, sizeof host - 1);
    snprintf(name, sizeof name, "%s:%d", host, (int)getpid());
    const cp_worker_config config = {.nats = nats,
                                     .name = settings->worker_name ? settings->worker_name : name,
                                     .solves = (int)settings->workers.value,
                                     .job_memory = (size_t)settings->job_memory.value << 20,
                                     .log = &settings->log};
    cp_signals_block();
    cp_worker *worker = cp_worker_open(&config, fault);
    if (!worker)
        return false;
    cp_log_write(config.log, CP_LOG_INFO,
                 "working as %s through NATS at %s (cutpland " CUTPLAN_VERSION ", workers %d)", config.name,
                 nats->shown, config.solves);
    cp_signals_await(config.log);
    return cp_worker_close(worker, fault);
}
