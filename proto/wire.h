/* Decoding of requests in protobuf's binary form. */
#ifndef CUTPLAN_PROTO_WIRE_H
#define CUTPLAN_PROTO_WIRE_H

#include "proto/messages.h"

/* The most bytes in any one string of a request. */
#define CP_MAX_TEXT_BYTES 1024

/* Like cp_message_unpack, but first refuses what protobuf-c would let through: a string that is too
 * long, is not UTF-8 or holds a NUL (which would cut it short unseen), an unknown field or enum
 * value, and a nested message given twice. Returns NULL with INVALID_ARGUMENT naming the field.
 * It also applies wire_limits.h, whose limits on a whole request give RESOURCE_EXHAUSTED. */
pb_message *cp_wire_decode(cp_arena *arena, const pb_type *type, cp_bytes bytes, cp_fault *fault);

#endif
