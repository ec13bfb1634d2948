#include "server/daemon/nats_access.h"

#include "proto/base/text.h"
#include "server/daemon/access.h"
#include "server/nats/credentials.h"
#include "server/rpc/address.h"
#include "server/rpc/small_file.h"

#include <string.h>

#define DEFAULT_PORT ":4222"

/* A URL may hold a password, so no message quotes more of it than its host. */
static bool add_url(const char *url, const cp_daemon_settings *settings, cp_nats_config *config,
                    cp_buffer *shown, cp_arena *arena, cp_fault *fault)
{
    const char *mark = strstr(url, "://"), *at = strrchr(url, '@');
    const bool secure = strncmp(url, "tls://", 6) == 0;
    const char *host = mark ? mark + 3 : url;
    host = at ? at + 1 : host;
    const char *colon = strrchr(host, ':');
    cp_buffer address = {0};
    cp_buffer_format(&address, "%s%s", host, colon && !strchr(colon, ']') ? "" : DEFAULT_PORT);
    const char *place = cp_arena_text(arena, address.data);
    cp_buffer_free(&address);
    if ((mark && !secure && strncmp(url, "nats://", 7) != 0) || !cp_address_is_valid(place) ||
        cp_address_path(place) || strchr(host, '/'))
        return CP_INVALID_ARGUMENT(
            fault, "--nats must be nats://HOST:PORT or tls://HOST:PORT, or several with commas");
    config->secure = config->secure || secure;
    if (!config->secure && !cp_address_is_local(place) && !settings->nats.allow_plaintext)
        return CP_INVALID_ARGUMENT(
            fault, "NATS at %s is not loopback and has no TLS: give a tls:// URL, or --nats-allow-plaintext",
            place);
    config->urls = cp_arena_grow(arena, config->urls, config->url_count, sizeof(char *));
    config->urls[config->url_count++] = url;
    cp_buffer_format(shown, "%s%s", shown->size > 0 ? ", " : "", place);
    return true;
}

static bool read_urls(const cp_daemon_settings *settings, cp_nats_config *config, cp_arena *arena,
                      cp_fault *fault)
{
    cp_buffer shown = {0};
    bool ok = true;
    for (char *rest = cp_arena_text(arena, settings->nats.url); ok && rest;)
        ok = add_url(cp_strip_blanks(strsep(&rest, ",")), settings, config, &shown, arena, fault);
    config->shown = cp_arena_copy(arena, shown.data ? shown.data : "", shown.size);
    cp_buffer_free(&shown);
    return ok;
}

static bool read_secrets(const cp_daemon_settings *settings, cp_nats_config *config, cp_arena *arena,
                         cp_fault *fault)
{
    const cp_nats_settings *given = &settings->nats;
    cp_warn_if_public(&settings->log, given->secret_file);
    cp_warn_if_public(&settings->log, given->credentials);
    cp_warn_if_public(&settings->log, given->tls.key);
    if (given->credentials &&
        !cp_nats_credentials_read(given->credentials, &(cp_nats_credentials){0}, arena, fault))
        return false;
    char *secret = given->secret_file ? cp_small_file_read(given->secret_file, arena, fault) : NULL;
    if (given->secret_file && !secret)
        return false;
    config->secret = secret ? cp_strip_blanks(secret) : NULL;
    if (secret && (config->secret[0] == '\0' || strpbrk(config->secret, "\r\n\"\\")))
        return CP_INVALID_ARGUMENT(
            fault, "%s must hold a password or a token on one line, with no quotes or backslashes",
            given->secret_file);
    return cp_tls_load(&given->tls, &(cp_tls){0}, arena, fault);
}

bool cp_nats_configure(const cp_daemon_settings *settings, cp_nats_config *config, cp_arena *arena,
                       cp_fault *fault)
{
    const cp_nats_settings *given = &settings->nats;
    *config = (cp_nats_config){.name = given->name,
                               .ack_wait = given->ack_wait,
                               .secure = given->tls.authority || given->tls.certificate,
                               .tls = given->tls,
                               .credentials = given->credentials,
                               .user = given->user};
    if (!given->tls.certificate != !given->tls.key)
        return CP_INVALID_ARGUMENT(fault, "--nats-cert and --nats-key go together");
    if (given->user && !given->secret_file)
        return CP_INVALID_ARGUMENT(fault, "--nats-user needs its password in --nats-secret-file");
    if (given->credentials && given->secret_file)
        return CP_INVALID_ARGUMENT(fault, "give --nats-creds or --nats-secret-file, not both");
    return read_urls(settings, config, arena, fault) && read_secrets(settings, config, arena, fault);
}
