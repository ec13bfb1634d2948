/* Names for content. */
#ifndef CUTPLAN_PROTO_BASE_DIGEST_H
#define CUTPLAN_PROTO_BASE_DIGEST_H

#include "proto/base/buffer.h"

/* The first 128 bits of a SHA-256, in lower-case hexadecimal. */
typedef struct cp_digest {
    char text[33];
} cp_digest;

cp_digest cp_digest_of(cp_bytes bytes);

#define CP_RANDOM_ID_LENGTH 32

/* 128 random bits in hex, which no other process will choose. */
typedef struct cp_random_id {
    char text[CP_RANDOM_ID_LENGTH + 1];
} cp_random_id;

cp_random_id cp_random_id_make(void);

#endif
