/* The steps of reading that JSON and forms share. Private to this folder. */
#ifndef CUTPLAN_PROTO_JSON_READ_SCALAR_H
#define CUTPLAN_PROTO_JSON_READ_SCALAR_H

#include "proto/messages.h"
#include "proto/path.h"

#include <jansson.h>

typedef struct cp_json_reader {
    cp_arena *arena;
    cp_fault *fault;
} cp_json_reader;

/* Stores `json` at `value`, which has the C type of `field`. */
bool cp_json_read_scalar(cp_json_reader *reader, const pb_field *field, const json_t *json, void *value,
                         const cp_path *path);

/* The field at the end of `path`, or NULL with a fault that lists the type's fields. */
const pb_field *cp_json_find_field(cp_json_reader *reader, const pb_type *type, const cp_path *path);
/* Makes `field` the member of its oneof that is set, unless another is. */
bool cp_json_choose(cp_json_reader *reader, const pb_field *field, pb_message *message, const cp_path *path);

/* Sets the fault to "must be `expected`, not ...". */
void cp_json_mismatch(cp_json_reader *reader, const char *expected, const json_t *json, const cp_path *path);

#define CP_JSON_MISMATCH(...) (cp_json_mismatch(__VA_ARGS__), false)

#endif
