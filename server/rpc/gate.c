#include "server/rpc/gate.h"

#include "proto/base/text.h"

#include <openssl/crypto.h>
#include <string.h>
#include <strings.h>

#define SCHEME "Bearer "

static const char *const role_names[] = {
    [CP_ACCESS_READ_ONLY] = "read-only", [CP_ACCESS_SUBMIT] = "submit", [CP_ACCESS_ADMIN] = "admin"};

const char *cp_role_name(cp_access role)
{
    return role_names[role];
}

bool cp_role_parse(const char *text, cp_access *role)
{
    for (cp_access each = CP_ACCESS_READ_ONLY; each <= CP_ACCESS_ADMIN; each++) {
        if (strcmp(text, role_names[each]) == 0) {
            *role = each;
            return true;
        }
    }
    return false;
}

bool cp_token_is_well_formed(const char *token)
{
    for (const char *at = token; *at; at++)
        if (*at < '!' || *at > '~')
            return false;
    return token[0] != '\0';
}

bool cp_caller_set_name(cp_caller *caller, cp_bytes name)
{
    if (name.size == 0 || name.size >= sizeof caller->name)
        return false;
    for (size_t at = 0; at < name.size;) {
        uint32_t character = 0;
        size_t length = cp_utf8_decode((const char *)name.data + at, name.size - at, &character);
        if (length == 0 || cp_is_control(character))
            return false;
        at += length;
    }
    memcpy(caller->name, name.data, name.size);
    caller->name[name.size] = '\0';
    return true;
}

static bool admit_token(const cp_gate *gate, cp_bytes header, cp_caller *caller, cp_fault *fault)
{
    size_t skip = strlen(SCHEME);
    if (header.size <= skip || strncasecmp(header.data, SCHEME, skip) != 0)
        return CP_FAIL(fault, CP_CODE_UNAUTHENTICATED, "this server needs a bearer token");
    /* Digests have one length, and all are compared, so the time taken tells nothing of any token. */
    cp_digest digest = cp_digest_of((cp_bytes){(const char *)header.data + skip, header.size - skip});
    const cp_token *found = NULL;
    for (size_t i = 0; i < gate->token_count; i++)
        if (CRYPTO_memcmp(digest.text, gate->tokens[i].digest.text, sizeof digest.text) == 0)
            found = &gate->tokens[i];
    if (!found)
        return CP_FAIL(fault, CP_CODE_UNAUTHENTICATED, "this server does not know the token");
    *caller = found->caller;
    return true;
}

bool cp_gate_admit(const cp_gate *gate, const cp_credentials *credentials, cp_caller *caller, cp_fault *fault)
{
    if (gate->token_count > 0)
        return admit_token(gate, credentials->authorization, caller, fault);
    if (gate->certificate_role) {
        caller->access = gate->certificate_role;
        return cp_caller_set_name(caller, credentials->common_name) ||
               CP_FAIL(fault, CP_CODE_UNAUTHENTICATED,
                       "the client certificate needs a common name of 1 to %zu printable bytes",
                       sizeof caller->name - 1);
    }
    *caller = (cp_caller){.access = credentials->unix_socket ? CP_ACCESS_ADMIN : gate->open_tcp_role};
    return true;
}
