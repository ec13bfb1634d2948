#include "server/daemon/access.h"

#include "server/daemon/tokens.h"
#include "server/rpc/address.h"

#include <sys/stat.h>

static bool check_combination(const cp_daemon_settings *settings, cp_fault *fault)
{
    const cp_tls_files *tls = &settings->tls;
    if (!tls->certificate != !tls->key)
        return CP_INVALID_ARGUMENT(fault, "--tls-cert and --tls-key go together");
    if (tls->authority && !tls->certificate)
        return CP_INVALID_ARGUMENT(fault, "--tls-client-ca needs --tls-cert and --tls-key");
    if (settings->tls_client_role && (!tls->authority || settings->tokens))
        return CP_INVALID_ARGUMENT(fault, "--tls-client-role needs --tls-client-ca, and cannot go with "
                                          "--tokens, which have their own roles");
    return true;
}

static bool check_exposure(const cp_daemon_settings *settings, const char *address, cp_fault *fault)
{
    if (cp_address_path(address) && settings->tls.authority && !settings->tokens)
        return CP_INVALID_ARGUMENT(fault, "%s has no TLS and so no client certificates: give --tokens too",
                                   address);
    if (cp_address_is_local(address))
        return true;
    if (!settings->tls.certificate && !settings->allow_plaintext)
        return CP_INVALID_ARGUMENT(
            fault, "%s is not loopback and has no TLS: give --tls-cert and --tls-key, or --allow-plaintext",
            address);
    if (!settings->tokens && !settings->tls.authority && !settings->allow_unauthenticated)
        return CP_INVALID_ARGUMENT(fault,
                                   "%s is not loopback and has no authentication: give --tokens or "
                                   "--tls-client-ca, or --allow-unauthenticated",
                                   address);
    return true;
}

void cp_warn_if_public(const cp_log *log, const char *path)
{
    struct stat file;
    if (path && stat(path, &file) == 0 && (file.st_mode & (S_IROTH | S_IWOTH)))
        cp_log_write(log, CP_LOG_WARNING, "%s is open to every user: chmod o-rw it", path);
}

bool cp_access_configure(const cp_daemon_settings *settings, cp_listener_config *config, cp_arena *arena,
                         cp_fault *fault)
{
    *config = (cp_listener_config){.address_count = settings->listen.count,
                                   .addresses = settings->listen.items,
                                   .gate.open_tcp_role = CP_ACCESS_ADMIN};
    if (!check_combination(settings, fault))
        return false;
    for (size_t i = 0; i <= config->address_count; i++) {
        const char *address = i < config->address_count ? config->addresses[i] : settings->http;
        if (address && !check_exposure(settings, address, fault))
            return false;
        /* gRPC does not say which port a call came by, so one exposed port lowers them all. */
        if (address && !cp_address_is_local(address))
            config->gate.open_tcp_role = CP_ACCESS_SUBMIT;
    }
    if (settings->tls.authority)
        config->gate.certificate_role =
            settings->tls_client_role ? settings->tls_client_role : CP_ACCESS_SUBMIT;
    cp_warn_if_public(&settings->log, settings->tokens);
    cp_warn_if_public(&settings->log, settings->tls.key);
    return cp_tls_load(&settings->tls, &config->tls, arena, fault) &&
           (!settings->tokens || cp_tokens_load(settings->tokens, &config->gate, arena, fault));
}

cp_buffer cp_access_describe(const cp_listener_config *config, const char *address)
{
    const cp_gate *gate = &config->gate;
    bool unix_socket = cp_address_path(address) != NULL;
    cp_buffer text = {0};
    cp_buffer_add_text(&text, config->tls.certificate && !unix_socket ? "TLS" : "no TLS");
    if (gate->certificate_role && !unix_socket)
        cp_buffer_add_text(&text, ", client certificates");
    if (gate->token_count > 0)
        cp_buffer_add_text(&text, ", tokens");
    cp_caller stranger;
    cp_fault refusal;
    if (cp_gate_admit(gate, &(cp_credentials){.unix_socket = unix_socket}, &stranger, &refusal))
        cp_buffer_format(&text, ", any caller has the role %s", cp_role_name(stranger.access));
    return text;
}
