/* The standard proto3 JSON mapping, driven by protobuf-c's descriptors.
 *
 * It covers the kinds of field that the API uses: double, int32, uint32, int64, uint64, bool, string,
 * bytes, enum, message, Timestamp, oneof, repeated, and maps with string keys. */
#ifndef CUTPLAN_PROTO_JSON_JSON_H
#define CUTPLAN_PROTO_JSON_JSON_H

#include "proto/messages.h"

/* Reads UTF-8 text, in which a field may have its camelCase or its original name. Returns NULL with
 * INVALID_ARGUMENT giving the line and column of a syntax error, or the path of a bad or unknown field. */
void *cp_json_read(cp_arena *arena, const pb_type *type, cp_bytes text, cp_fault *fault);
/* The same for text that is the value of one field, such as a list. The message has that field alone. */
void *cp_json_read_field(cp_arena *arena, const pb_type *type, const char *field, cp_bytes text,
                         cp_fault *fault);

/* An empty object takes three bytes of text and hundreds once parsed. So this counts them first, against the
 * limits of wire_limits.h. The readers above call it. */
bool cp_json_check_size(cp_bytes text, cp_fault *fault);

/* Appends indented JSON, with no final newline. Every control character is escaped. */
void cp_json_write(const pb_message *message, cp_buffer *out);
/* The same, on one line. */
void cp_json_write_line(const pb_message *message, cp_buffer *out);
void cp_json_write_string(cp_buffer *out, const char *text);

/* Sets one field from a URL's query or a form. The name is a path such as "failureModel.capacity.k" or
 * "labels.team". The value is as in JSON without its quotes, but an enum may be its word alone. A repeated
 * field gains an item each time. */
bool cp_form_set(pb_message *message, const char *name, cp_bytes value, cp_arena *arena, cp_fault *fault);

#endif
