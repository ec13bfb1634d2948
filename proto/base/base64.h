/* Bytes as text. */
#ifndef CUTPLAN_PROTO_BASE_BASE64_H
#define CUTPLAN_PROTO_BASE_BASE64_H

#include "proto/base/arena.h"
#include "proto/base/buffer.h"

#include <stdbool.h>

/* Appends the standard alphabet, with padding. */
void cp_base64_encode(cp_bytes bytes, cp_buffer *out);
/* Takes the standard alphabet or the one for URLs, with or without padding. */
bool cp_base64_decode(cp_bytes text, cp_arena *arena, cp_bytes *bytes);

#endif
