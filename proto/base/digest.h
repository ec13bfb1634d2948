/* Names for content. */
#ifndef CUTPLAN_PROTO_BASE_DIGEST_H
#define CUTPLAN_PROTO_BASE_DIGEST_H

#include "proto/base/buffer.h"

/* The first 128 bits of a SHA-256, in lower-case hexadecimal. */
typedef struct cp_digest {
    char text[33];
} cp_digest;

cp_digest cp_digest_of(cp_bytes bytes);

#endif
