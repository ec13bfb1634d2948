/* Decides who a caller is from what it presents. A gate never changes, so any thread may use it. */
#ifndef CUTPLAN_SERVER_RPC_GATE_H
#define CUTPLAN_SERVER_RPC_GATE_H

#include "proto/base/digest.h"
#include "server/service/service.h"

/* Only the digest of a token is kept. */
typedef struct cp_token {
    cp_digest digest;
    cp_caller caller;
} cp_token;

/* Tokens decide if there are any, then certificates. With neither, callers have no name. */
typedef struct cp_gate {
    size_t token_count;
    cp_token *tokens;
    cp_access certificate_role; /* 0 unless clients must have certificates */
    cp_access open_tcp_role;    /* with neither; on a Unix socket it is always admin */
} cp_gate;

/* What is missing is empty. */
typedef struct cp_credentials {
    cp_bytes authorization; /* the header's value */
    cp_bytes common_name;   /* of a certificate that has been verified */
    bool unix_socket;
} cp_credentials;

/* Fails with UNAUTHENTICATED. */
bool cp_gate_admit(const cp_gate *gate, const cp_credentials *credentials, cp_caller *caller,
                   cp_fault *fault);

/* Fails unless `name` is UTF-8 with no control characters, and fits. */
bool cp_caller_set_name(cp_caller *caller, cp_bytes name);
/* Whether a header can carry it: printable ASCII with no spaces. */
bool cp_token_is_well_formed(const char *token);
/* Reads read-only, submit or admin. */
bool cp_role_parse(const char *text, cp_access *role);
const char *cp_role_name(cp_access role);

#endif
