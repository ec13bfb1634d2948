/* Keeps other sites' pages from using a visitor's browser to reach the daemon. */
#include "proto/base/text.h"
#include "server/http/front.h"

#include <arpa/inet.h>
#include <string.h>
#include <strings.h>

static bool is_listed(const char *text, char *const *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(text, list[i]) == 0)
            return true;
    return false;
}

/* HOST or HOST:PORT, without the port and without an IPv6 address's brackets. */
static const char *name_in(const char *authority, cp_arena *arena)
{
    bool bracketed = authority[0] == '[';
    const char *name = authority + (bracketed ? 1 : 0);
    return cp_arena_copy(arena, name, strcspn(name, bracketed ? "]" : ":"));
}

/* DNS rebinding needs a name that the attacker controls, so any number is safe. */
static bool is_our_name(const cp_http *http, const char *name, cp_arena *arena)
{
    const cp_http_config *config = http->config;
    struct in6_addr number;
    return inet_pton(AF_INET, name, &number) == 1 || inet_pton(AF_INET6, name, &number) == 1 ||
           strcasecmp(name, "localhost") == 0 || strcasecmp(name, name_in(config->address, arena)) == 0 ||
           is_listed(name, config->hosts, config->host_count) ||
           (http->certificate && gnutls_x509_crt_check_hostname(http->certificate, name));
}

/* https counts even with no TLS here, since a proxy in front may have ended it. */
static bool is_own_origin(const cp_http *http, const char *origin, const char *host)
{
    if (strncmp(origin, "https://", 8) == 0)
        return strcasecmp(origin + 8, host) == 0;
    return !http->certificate && strncmp(origin, "http://", 7) == 0 && strcasecmp(origin + 7, host) == 0;
}

static bool is_visit_to_page(const cp_web_request *request, const char *verb, const char *path)
{
    const char *mode = cp_http_header_of(request, "Sec-Fetch-Mode");
    return mode && strcmp(mode, "navigate") == 0 && strcmp(verb, "GET") == 0 && strcmp(path, "/") == 0;
}

static void allow_origin(cp_web_request *request, const char *verb, const char *origin)
{
    cp_http_add_header(request, "Access-Control-Allow-Origin", origin);
    cp_http_add_header(request, "Access-Control-Expose-Headers", "Content-Disposition, Cutplan-Note");
    if (strcmp(verb, "OPTIONS") != 0)
        return;
    cp_http_add_header(request, "Access-Control-Allow-Methods", "GET, POST");
    cp_http_add_header(request, "Access-Control-Allow-Headers",
                       "Authorization, Content-Type, Connect-Protocol-Version, Connect-Timeout-Ms, "
                       "Last-Event-ID, X-User-Agent");
    cp_http_add_header(request, "Access-Control-Max-Age", "7200");
    request->status = MHD_HTTP_NO_CONTENT;
    request->complete = true;
}

bool cp_http_guard(cp_web_request *request, const char *verb, const char *path)
{
    const cp_http *http = request->http;
    const char *host = cp_http_header_of(request, "Host");
    if (!host)
        return CP_INVALID_ARGUMENT(&request->fault, "the request has no Host header");
    const char *name = name_in(host, &request->arena);
    if (!is_our_name(http, name, &request->arena))
        return CP_FAIL(&request->fault, CP_CODE_PERMISSION_DENIED,
                       "this server does not answer to the name %s: allow it with --http-host",
                       cp_quote(name).text);

    const char *origin = cp_http_header_of(request, "Origin");
    if (origin && is_listed(origin, http->config->origins, http->config->origin_count)) {
        allow_origin(request, verb, origin);
        return true;
    }
    if (origin && !is_own_origin(http, origin, host))
        return CP_FAIL(&request->fault, CP_CODE_PERMISSION_DENIED,
                       "pages from %s may not call this server: allow an origin with --http-origin",
                       cp_quote(origin).text);
    /* Images, scripts and links send no Origin. Another port of this host is "same-site". */
    const char *site = cp_http_header_of(request, "Sec-Fetch-Site");
    return !site || strcmp(site, "same-origin") == 0 || strcmp(site, "none") == 0 ||
           is_visit_to_page(request, verb, path) ||
           CP_FAIL(&request->fault, CP_CODE_PERMISSION_DENIED,
                   "another site's page may call this server only with CORS, from an --http-origin");
}
