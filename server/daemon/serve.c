/* The daemon in its usual part: the service, with its fronts. */
#include "server/daemon/roles.h"

#include "proto/base/text.h"
#include "server/daemon/access.h"
#include "server/daemon/signals.h"
#include "server/http/http.h"
#include "server/jobs/runner.h"
#include "server/nats/coordinator.h"

#include <stdio.h>

/* Each is NULL until it is open. */
typedef struct daemon_state {
    const cp_daemon_settings *settings;
    cp_listener_config access;
    cp_http_config web;
    cp_coordinator *coordinator;
    cp_service *service;
    cp_listener *listener;
    cp_http *http;
} daemon_state;

static void print_access(const cp_listener_config *access, const char *address, const char *protocol)
{
    cp_buffer words = cp_access_describe(access, address);
    cp_buffer line = {0};
    cp_text_format(&line, "%s%s: %s", address, protocol, words.data);
    puts(line.data);
    cp_buffer_free(&line);
    cp_buffer_free(&words);
}

static void announce(const daemon_state *own, const cp_nats_config *nats)
{
    const cp_daemon_settings *settings = own->settings;
    for (size_t i = 0; i < own->access.address_count; i++) {
        cp_buffer words = cp_access_describe(&own->access, own->access.addresses[i]);
        cp_log_write(&settings->log, CP_LOG_INFO,
                     "listening on %s (cutpland " CUTPLAN_VERSION ", database %s, workers %u; %s)",
                     cp_listener_address(own->listener, i), settings->db, settings->workers.value,
                     words.data);
        cp_buffer_free(&words);
    }
    if (own->http) {
        cp_buffer words = cp_access_describe(&own->access, settings->http);
        cp_log_write(&settings->log, CP_LOG_INFO, "serving HTTP on %s (%s)", cp_http_url(own->http),
                     words.data);
        cp_buffer_free(&words);
    }
    if (nats)
        cp_log_write(&settings->log, CP_LOG_INFO, "offering jobs through NATS at %s, under the name %s",
                     nats->shown, nats->name);
}

static bool open_all(daemon_state *own, const cp_nats_config *nats, cp_fault *fault)
{
    const cp_daemon_settings *settings = own->settings;
    cp_service_config config = {.db_path = settings->db,
                                .workers = (int)settings->workers.value,
                                .job_memory = (size_t)settings->job_memory.value << 20,
                                .queue_limit = settings->queue_limit.value,
                                .retention = settings->retention,
                                .log = settings->log};
    /* Now, since the NATS library starts threads before the service would. */
    cp_runner_size_pool(config.workers);
    if (nats) {
        own->coordinator = cp_coordinator_open(nats, &settings->log, fault);
        if (!own->coordinator)
            return false;
        config.fleet = cp_coordinator_hook(own->coordinator);
    }
    own->service = cp_service_open(&config, fault);
    own->listener = own->service ? cp_listener_open(own->service, &own->access, fault) : NULL;
    own->http = own->listener && settings->http ? cp_http_open(own->service, &own->web, fault) : NULL;
    return own->listener && (own->http || !settings->http) &&
           (!nats || cp_coordinator_start(own->coordinator, own->service, fault));
}

/* The fronts release their calls before the service closes, and outlast its last word to them. */
static void close_all(daemon_state *own)
{
    if (own->service)
        cp_service_stop(own->service);
    if (own->http)
        cp_http_stop(own->http);
    if (own->listener)
        cp_listener_stop(own->listener);
    if (own->coordinator)
        cp_coordinator_stop(own->coordinator);
    if (own->http)
        cp_http_close(own->http);
    if (own->service)
        cp_service_close(own->service);
    if (own->listener)
        cp_listener_close(own->listener);
    if (own->coordinator)
        cp_coordinator_close(own->coordinator);
}

bool cp_daemon_serve(const cp_daemon_settings *settings, const cp_nats_config *nats, cp_arena *arena,
                     cp_fault *fault)
{
    daemon_state own = {.settings = settings,
                        .web = {.address = settings->http,
                                .tls = &own.access.tls,
                                .gate = &own.access.gate,
                                .host_count = settings->http_hosts.count,
                                .hosts = settings->http_hosts.items,
                                .origin_count = settings->http_origins.count,
                                .origins = settings->http_origins.items}};
    if (!cp_access_configure(settings, &own.access, arena, fault))
        return false;
    if (settings->check_config) {
        for (size_t i = 0; i < own.access.address_count; i++)
            print_access(&own.access, own.access.addresses[i], "");
        if (settings->http)
            print_access(&own.access, settings->http, " (HTTP)");
        return true;
    }
    cp_signals_block();
    const bool started = open_all(&own, nats, fault);
    if (started) {
        announce(&own, nats);
        cp_signals_await(&settings->log);
    }
    close_all(&own);
    return started;
}
