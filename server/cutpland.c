/* The daemon. Its main thread starts the service and its fronts, and waits for a signal to stop them. */
#include "proto/base/text.h"
#include "server/daemon/access.h"
#include "server/daemon/notify.h"
#include "server/http/http.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

static void print_help(void)
{
    puts("usage: cutpland [OPTION]...\n\n"
         "Serves cutplan's API and dashboard, and solves the jobs in its database. It logs to stderr.\n"
         "SIGTERM or Ctrl-C stops it, and unfinished jobs run again at the next start.\n"
         "An address beyond loopback needs TLS and authentication. Port 0 picks a free port.\n\n"
         "Options:");
    cp_flags_print((const cp_flag *const[]){cp_daemon_flags, NULL}, ~0U);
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

static void print_access(const cp_listener_config *front, const char *address, const char *protocol)
{
    cp_buffer access = cp_access_describe(front, address);
    cp_buffer line = {0};
    cp_text_format(&line, "%s%s: %s", address, protocol, access.data);
    puts(line.data);
    cp_buffer_free(&line);
    cp_buffer_free(&access);
}

static void announce(const cp_daemon_settings *settings, const cp_listener_config *front,
                     const cp_listener *listener, const cp_http *http)
{
    for (size_t i = 0; i < front->address_count; i++) {
        cp_buffer access = cp_access_describe(front, front->addresses[i]);
        cp_log_write(&settings->log, CP_LOG_INFO,
                     "listening on %s (cutpland " CUTPLAN_VERSION ", database %s, workers %u; %s)",
                     cp_listener_address(listener, i), settings->db, settings->workers.value, access.data);
        cp_buffer_free(&access);
    }
    if (http) {
        cp_buffer access = cp_access_describe(front, settings->http);
        cp_log_write(&settings->log, CP_LOG_INFO, "serving HTTP on %s (%s)", cp_http_url(http), access.data);
        cp_buffer_free(&access);
    }
    cp_notify(&settings->log, "READY=1");
}

static void await_signal(const sigset_t *signals, const cp_log *log)
{
    int received = 0;
    sigwait(signals, &received);
    cp_log_write(log, CP_LOG_INFO, "stopping: %s", strsignal(received));
    cp_notify(log, "STOPPING=1");
}

static bool serve(const cp_daemon_settings *settings, const cp_listener_config *front, cp_fault *fault)
{
    const cp_service_config config = {.db_path = settings->db,
                                      .workers = (int)settings->workers.value,
                                      .job_memory = (size_t)settings->job_memory.value << 20,
                                      .queue_limit = settings->queue_limit.value,
                                      .retention = settings->retention,
                                      .log = settings->log};
    sigset_t signals = block_stop_signals();
    cp_service *service = cp_service_open(&config, fault);
    if (!service)
        return false;
    const cp_http_config web = {.address = settings->http,
                                .tls = &front->tls,
                                .gate = &front->gate,
                                .host_count = settings->http_hosts.count,
                                .hosts = settings->http_hosts.items,
                                .origin_count = settings->http_origins.count,
                                .origins = settings->http_origins.items};
    cp_listener *listener = cp_listener_open(service, front, fault);
    cp_http *http = listener && web.address ? cp_http_open(service, &web, fault) : NULL;
    const bool started = listener && (http || !web.address);
    if (started) {
        announce(settings, front, listener, http);
        await_signal(&signals, &config.log);
    }

    cp_service_stop(service);
    if (http)
        cp_http_stop(http);
    if (listener)
        cp_listener_stop(listener);
    if (http)
        cp_http_close(http);
    cp_service_close(service);
    if (listener)
        cp_listener_close(listener);
    if (started)
        cp_log_write(&config.log, CP_LOG_INFO, "stopped");
    return started;
}

static bool run(const cp_daemon_settings *settings, const cp_arguments *arguments, cp_arena *arena,
                cp_fault *fault)
{
    if (arguments->help) {
        print_help();
        return true;
    }
    if (arguments->version) {
        puts("cutpland " CUTPLAN_VERSION);
        return true;
    }
    cp_listener_config front;
    if (!cp_access_configure(settings, &front, arena, fault))
        return false;
    if (!settings->check_config)
        return serve(settings, &front, fault);
    for (size_t i = 0; i < front.address_count; i++)
        print_access(&front, front.addresses[i], "");
    if (settings->http)
        print_access(&front, settings->http, " (HTTP)");
    return true;
}

/* Whatever reads a JSON log should be able to read its last line too. */
static cp_exit complain(const cp_log *log, const cp_fault *fault)
{
    if (!log->json)
        return cp_complain("cutpland", fault);
    cp_log_write(log, CP_LOG_ERROR, "%s", fault->message);
    return fault->code == CP_CODE_INVALID_ARGUMENT ? CP_EXIT_USAGE : CP_EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    cp_arena arena = {0};
    cp_fault fault;
    cp_daemon_settings settings;
    cp_arguments arguments;
    bool ok = cp_daemon_settings_read(argc, argv, &settings, &arguments, &arena, &fault) &&
              run(&settings, &arguments, &arena, &fault);
    cp_arena_clear(&arena);
    return (int)(ok ? CP_EXIT_SUCCESS : complain(&settings.log, &fault));
}
