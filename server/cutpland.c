/* The daemon. Its main thread starts the service and its front, and waits for a signal to stop them. */
#include "proto/base/text.h"
#include "server/cli/flags.h"
#include "server/daemon/duration.h"
#include "server/jobs/runner.h"
#include "server/rpc/client.h"
#include "server/rpc/listener.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

#define DEFAULT_DB "cutplan.db"

typedef struct daemon_settings {
    const char *listen;
    const char *db;
    cp_count workers;
    cp_count job_memory;
    cp_count queue_limit;
    double retention;
} daemon_settings;

enum {
    ALL_FLAGS = 1
};

static const cp_flag flags[] = {
    {"listen", "HOST:PORT", ALL_FLAGS, cp_flag_text, offsetof(daemon_settings, listen),
     "default " CP_DEFAULT_ADDRESS "; port 0 picks a free one"},
    {"db", "FILE", ALL_FLAGS, cp_flag_text, offsetof(daemon_settings, db),
     "the SQLite database, made if missing (default " DEFAULT_DB ")"},
    {"workers", "N", ALL_FLAGS, cp_flag_count, offsetof(daemon_settings, workers),
     "solves at once (default one per core; 0 only queues)"},
    {"job-memory", "MB", ALL_FLAGS, cp_flag_count, offsetof(daemon_settings, job_memory),
     "the memory that one solve may use (default 4096; 0 is no limit)"},
    {"queue-limit", "N", ALL_FLAGS, cp_flag_count, offsetof(daemon_settings, queue_limit),
     "the most jobs that may wait (default 100000; 0 is no limit)"},
    {"retention", "DURATION", ALL_FLAGS, cp_flag_duration, offsetof(daemon_settings, retention),
     "delete jobs this long after they end, as in 30d or 12h (default off)"},
    {0},
};
static const cp_flag *const flag_tables[] = {flags, NULL};

static void print_help(void)
{
    puts("usage: cutpland [OPTION]...\n\n"
         "Serves cutplan's gRPC API, and solves the jobs in its database. It logs to stderr.\n"
         "SIGTERM or Ctrl-C stops it, and unfinished jobs run again at the next start.\n"
         "Anyone who can reach the address can use it: there is no TLS and no login.\n\n"
         "Options:");
    cp_flags_print(flag_tables, ALL_FLAGS);
}

/* Blocked before any other thread starts, so that they all inherit it and only sigwait sees them. */
static sigset_t block_stop_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    /* A closed log or a file-size limit is an error for the write that meets it, and no reason to die. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return signals;
}

static bool serve(const cp_service_config *config, const char *address, cp_fault *fault)
{
    sigset_t signals = block_stop_signals();
    cp_service *service = cp_service_open(config, fault);
    if (!service)
        return false;
    cp_listener *listener = cp_listener_open(service, address, fault);
    if (!listener) {
        cp_service_close(service);
        return false;
    }
    cp_log_write(&config->log, CP_LOG_INFO,
                 "listening on %s (cutpland " CUTPLAN_VERSION ", database %s, workers %d)",
                 cp_listener_address(listener), config->db_path, config->workers);

    int received = 0;
    sigwait(&signals, &received);
    cp_log_write(&config->log, CP_LOG_INFO, "stopping: %s", strsignal(received));
    cp_service_stop(service);
    cp_listener_stop(listener);
    cp_service_close(service);
    cp_listener_close(listener);
    cp_log_write(&config->log, CP_LOG_INFO, "stopped");
    return true;
}

static bool run(int argc, char **argv, cp_arena *arena, cp_fault *fault)
{
    unsigned cores = uv_available_parallelism();
    daemon_settings settings = {.listen = CP_DEFAULT_ADDRESS,
                                .db = DEFAULT_DB,
                                .workers.value = cores < CP_MAX_WORKERS ? cores : CP_MAX_WORKERS,
                                .job_memory.value = 4096,
                                .queue_limit.value = 100000};
    cp_arguments arguments;
    if (!cp_flags_parse(flag_tables, argc, argv, &settings, &arguments, arena, fault))
        return false;
    if (arguments.help) {
        print_help();
        return true;
    }
    if (arguments.version) {
        puts("cutpland " CUTPLAN_VERSION);
        return true;
    }
    if (arguments.operand_count > 0)
        return CP_INVALID_ARGUMENT(fault, "did not expect %s; see --help",
                                   cp_quote(arguments.operands[0]).text);
    if (settings.workers.value > CP_MAX_WORKERS)
        return CP_INVALID_ARGUMENT(fault, "--workers must be at most %d", CP_MAX_WORKERS);
    cp_service_config config = {.db_path = settings.db,
                                .workers = (int)settings.workers.value,
                                .job_memory = (size_t)settings.job_memory.value << 20,
                                .queue_limit = settings.queue_limit.value,
                                .retention = settings.retention,
                                .log = {CP_LOG_INFO}};
    return serve(&config, settings.listen, fault);
}

int main(int argc, char **argv)
{
    cp_arena arena = {0};
    cp_fault fault;
    bool ok = run(argc, argv, &arena, &fault);
    cp_arena_clear(&arena);
    return (int)(ok ? CP_EXIT_SUCCESS : cp_complain("cutpland", &fault));
}
