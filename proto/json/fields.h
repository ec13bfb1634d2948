/* What reading and writing JSON both need to know of a field. Private to this folder. */
#ifndef CUTPLAN_PROTO_JSON_FIELDS_H
#define CUTPLAN_PROTO_JSON_FIELDS_H

#include "proto/base/text.h"
#include "proto/messages.h"

/* The camelCase name. */
cp_phrase cp_field_json_name(const pb_field *field);
/* The field with this camelCase or original name, or NULL. */
const pb_field *cp_field_named(const pb_type *type, const char *name);

bool cp_field_is_map(const pb_field *field);
bool cp_field_is_in_oneof(const pb_field *field);
/* The size of one value, or of one item if the field is repeated. */
size_t cp_field_value_size(const pb_field *field);
/* Whether it differs from its default, or a oneof records that it was set. */
bool cp_field_is_set(const pb_message *message, const pb_field *field);

static inline void *cp_member(pb_message *message, unsigned offset)
{
    return (char *)message + offset;
}

#endif
