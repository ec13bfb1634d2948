#include "server/http/guard.h"

#include "proto/base/text.h"
#include "server/http/upload.h"
#include "server/rpc/address.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

void cp_guard_init(cp_guard *guard, const cp_http_config *config)
{
    *guard = (cp_guard){.config = config};
    const char *text = config->tls->certificate;
    if (text && gnutls_x509_crt_init(&guard->certificate) == 0)
        gnutls_x509_crt_import(guard->certificate,
                               &(gnutls_datum_t){(unsigned char *)text, (unsigned)strlen(text)},
                               GNUTLS_X509_FMT_PEM);
}

void cp_guard_deinit(cp_guard *guard)
{
    if (guard->certificate)
        gnutls_x509_crt_deinit(guard->certificate);
}

/* ---- Pages ---- */

static const char *find_in(char *const *names, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(names[i], name) == 0)
            return names[i];
    return NULL;
}

/* A stranger's name can be pointed at this machine, which makes the stranger's page the daemon's own in the
 * browser's eyes. An address cannot. The port may be any, as it is through a tunnel. */
static bool is_own_host(const cp_guard *guard, const char *host)
{
    const cp_http_config *config = guard->config;
    const bool bracketed = host[0] == '[';
    const size_t length = strcspn(host + bracketed, bracketed ? "]" : ":");
    char name[256];
    if (length >= sizeof name)
        return false;
    snprintf(name, sizeof name, "%.*s", (int)length, host + bracketed);
    struct in6_addr number;
    return inet_pton(bracketed ? AF_INET6 : AF_INET, name, &number) == 1 ||
           strcasecmp(name, "localhost") == 0 ||
           (strncasecmp(config->address, name, length) == 0 && config->address[length] == ':') ||
           find_in(config->hosts, config->host_count, name) ||
           (guard->certificate && gnutls_x509_crt_check_hostname(guard->certificate, name));
}

/* A proxy in front may have added TLS, but none takes it away. */
static bool is_own_origin(const cp_guard *guard, const char *origin, const char *host)
{
    const char *authority = cp_origin_authority(origin);
    return authority && strcasecmp(authority, host) == 0 && (!guard->certificate || origin[4] == 's');
}

static bool header_is(struct MHD_Connection *connection, const char *name, const char *value)
{
    const char *found = cp_http_header(connection, name);
    return found && strcmp(found, value) == 0;
}

/* Images, scripts and frames are fetched with no Origin. Following a link is harmless. */
static bool is_embedded_elsewhere(struct MHD_Connection *connection, const char *method)
{
    return (header_is(connection, "Sec-Fetch-Site", "cross-site") ||
            header_is(connection, "Sec-Fetch-Site", "same-site")) &&
           !(strcmp(method, "GET") == 0 && header_is(connection, "Sec-Fetch-Dest", "document"));
}

bool cp_guard_check_page(const cp_guard *guard, struct MHD_Connection *connection, const char *method,
                         const char **origin, cp_fault *fault)
{
    const cp_code denied = CP_CODE_PERMISSION_DENIED;
    const char *host = cp_http_header(connection, "Host");
    const char *from = cp_http_header(connection, "Origin");
    /* Every browser sends a Host, and some health checkers send none. */
    if (host && !is_own_host(guard, host))
        return CP_FAIL(fault, denied, "this server is not called %s; --http-host gives it a name",
                       cp_quote(host).text);
    *origin = from ? find_in(guard->config->origins, guard->config->origin_count, from) : NULL;
    if (*origin)
        return true;
    if (from && !(host && is_own_origin(guard, from, host)))
        return CP_FAIL(fault, denied, "pages from %s may not call this server; --http-origin allows them",
                       cp_quote(from).text);
    return !is_embedded_elsewhere(connection, method) ||
           CP_FAIL(fault, denied,
                   "other sites may not embed this; --http-origin lets their scripts fetch it");
}

/* ---- Callers ---- */

/* libmicrohttpd asks for a certificate, but leaves verifying it to us. */
static bool read_common_name(struct MHD_Connection *connection, char *name, size_t *size)
{
    gnutls_session_t session =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_GNUTLS_SESSION)->tls_session;
    gnutls_typed_vdata_st purpose = {GNUTLS_DT_KEY_PURPOSE_OID, (unsigned char *)GNUTLS_KP_TLS_WWW_CLIENT, 0};
    unsigned flaws = 0, count = 0;
    const gnutls_datum_t *chain = gnutls_certificate_get_peers(session, &count);
    gnutls_x509_crt_t certificate = NULL;
    if (!chain || count == 0 || gnutls_certificate_verify_peers(session, &purpose, 1, &flaws) != 0 ||
        flaws != 0 || gnutls_x509_crt_init(&certificate) != 0)
        return false;
    if (gnutls_x509_crt_import(certificate, chain, GNUTLS_X509_FMT_DER) != 0 ||
        gnutls_x509_crt_get_dn_by_oid(certificate, GNUTLS_OID_X520_COMMON_NAME, 0, 0, name, size) != 0)
        *size = 0;
    gnutls_x509_crt_deinit(certificate);
    return true;
}

bool cp_guard_admit(const cp_guard *guard, struct MHD_Connection *connection, cp_caller *caller,
                    cp_fault *fault)
{
    const cp_gate *gate = guard->config->gate;
    char name[256];
    size_t size = gate->certificate_role ? sizeof name : 0;
    if (gate->certificate_role && !read_common_name(connection, name, &size))
        return CP_FAIL(fault, CP_CODE_UNAUTHENTICATED,
                       "this server needs a client certificate from its authority");
    const char *header = cp_http_header(connection, "Authorization");
    const cp_credentials credentials = {.authorization = {header, header ? strlen(header) : 0},
                                        .common_name = {name, size}};
    return !caller || cp_gate_admit(gate, &credentials, caller, fault);
}
