/* NATS credentials files. The library's own reader keeps the blanks and carriage returns that end a line. */
#ifndef CUTPLAN_SERVER_NATS_CREDENTIALS_H
#define CUTPLAN_SERVER_NATS_CREDENTIALS_H

#include "proto/base/arena.h"
#include "proto/base/fault.h"

#include <nats/nats.h>

typedef struct cp_nats_credentials {
    const char *jwt;
    const char *seed;
} cp_nats_credentials;

/* A fault never quotes the contents. */
bool cp_nats_credentials_read(const char *path, cp_nats_credentials *credentials, cp_arena *arena,
                              cp_fault *fault);
/* The file is read for each connection, so it may be renewed. `path` must outlive the connection. */
natsStatus cp_nats_credentials_use(natsOptions *options, const char *path);

#endif
