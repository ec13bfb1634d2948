/* Takes a request's token and certificate to the gate. */
#include "server/http/front.h"

#include <string.h>

static gnutls_session_t session_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_GNUTLS_SESSION)->tls_session;
}

void cp_http_on_connection(void *context, struct MHD_Connection *connection, void **slot,
                           enum MHD_ConnectionNotificationCode event)
{
    (void)slot;
    /* GnuTLS keeps the pointer, and only reads through it. */
    static gnutls_typed_vdata_st purpose = {GNUTLS_DT_KEY_PURPOSE_OID,
                                            (unsigned char *)GNUTLS_KP_TLS_WWW_CLIENT, 0};
    const cp_http *http = context;
    if (event != MHD_CONNECTION_NOTIFY_STARTED || !http->config->tls->authority)
        return;
    /* By itself libmicrohttpd asks for a certificate, but neither requires nor verifies it. */
    gnutls_certificate_server_set_request(session_of(connection), GNUTLS_CERT_REQUIRE);
    gnutls_session_set_verify_cert2(session_of(connection), &purpose, 1, 0);
}

/* Empty if the client has no verified certificate, or its name does not fit. */
static cp_bytes common_name(struct MHD_Connection *connection, char *name, size_t size)
{
    gnutls_session_t session = session_of(connection);
    unsigned count = 0;
    const gnutls_datum_t *chain = gnutls_certificate_get_peers(session, &count);
    gnutls_x509_crt_t certificate = NULL;
    if (count == 0 || gnutls_session_get_verify_cert_status(session) != 0 ||
        gnutls_x509_crt_init(&certificate) < 0)
        return (cp_bytes){0};
    bool found =
        gnutls_x509_crt_import(certificate, chain, GNUTLS_X509_FMT_DER) == 0 &&
        gnutls_x509_crt_get_dn_by_oid(certificate, GNUTLS_OID_X520_COMMON_NAME, 0, 0, name, &size) == 0;
    gnutls_x509_crt_deinit(certificate);
    return (cp_bytes){name, found ? size : 0};
}

bool cp_http_admit(cp_web_request *request, const cp_rpc *rpc)
{
    const cp_gate *gate = request->http->config->gate;
    const char *authorization = cp_http_header_of(request, "Authorization");
    cp_credentials credentials = {
        .authorization = {authorization, authorization ? strlen(authorization) : 0}};
    char name[sizeof request->caller.name];
    if (gate->certificate_role)
        credentials.common_name = common_name(request->connection, name, sizeof name);
    if (!cp_gate_admit(gate, &credentials, &request->caller, &request->fault))
        return false;
    /* The service checks this too, but only once the body has been read and converted. */
    return request->caller.access >= rpc->access ||
           CP_FAIL(&request->fault, CP_CODE_PERMISSION_DENIED, "%s needs the %s role",
                   strrchr(rpc->path, '/') + 1, cp_role_name(rpc->access));
}
