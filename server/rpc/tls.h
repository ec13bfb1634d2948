/* The certificates and key of one end of a connection. */
#ifndef CUTPLAN_SERVER_RPC_TLS_H
#define CUTPLAN_SERVER_RPC_TLS_H

#include "proto/base/arena.h"
#include "proto/base/fault.h"

/* Each is NULL if it was not given. A certificate and its key come together. */
typedef struct cp_tls_files {
    const char *certificate;
    const char *key;
    const char *authority; /* that signs the other end's certificate */
} cp_tls_files;

/* The same, as PEM text. */
typedef struct cp_tls {
    const char *certificate;
    const char *key;
    const char *authority;
} cp_tls;

/* Reads and checks the files, since gRPC would not say what is wrong with one. */
bool cp_tls_load(const cp_tls_files *files, cp_tls *tls, cp_arena *arena, cp_fault *fault);

#endif
