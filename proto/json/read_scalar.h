/* Reading of the JSON values that hold no others. Private to this folder. */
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

/* Sets the fault to "must be `expected`, not ...". */
void cp_json_mismatch(cp_json_reader *reader, const char *expected, const json_t *json, const cp_path *path);

#define CP_JSON_MISMATCH(...) (cp_json_mismatch(__VA_ARGS__), false)

#endif
