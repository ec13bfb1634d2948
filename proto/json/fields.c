#include "proto/json/fields.h"

#include <ctype.h>
#include <string.h>

/* Takes the next character of the camelCase form from a snake_case name. */
static char next_camel(const char **name)
{
    char character = *(*name)++;
    if (character == '_')
        character = (char)toupper((unsigned char)*(*name)++);
    return character;
}

cp_phrase cp_field_json_name(const pb_field *field)
{
    cp_phrase camel = {""};
    const char *name = field->name;
    for (size_t i = 0; *name && i < sizeof camel.text - 1; i++)
        camel.text[i] = next_camel(&name);
    return camel;
}

static bool is_camel_of(const char *camel, const char *name)
{
    while (*name)
        if (*camel++ != next_camel(&name))
            return false;
    return *camel == '\0';
}

const pb_field *cp_field_named(const pb_type *type, const char *name)
{
    for (unsigned i = 0; i < type->n_fields; i++)
        if (is_camel_of(name, type->fields[i].name))
            return &type->fields[i];
    return protobuf_c_message_descriptor_get_field_by_name(type, name);
}

/* The descriptors do not mark maps, so they are known by the entry type that protoc makes for them. */
bool cp_field_is_map(const pb_field *field)
{
    if (field->label != PROTOBUF_C_LABEL_REPEATED || field->type != PROTOBUF_C_TYPE_MESSAGE)
        return false;
    const pb_type *entry = field->descriptor;
    return entry->n_fields == 2 && strcmp(entry->fields[0].name, "key") == 0 &&
           strcmp(entry->fields[1].name, "value") == 0 && strstr(entry->short_name, "Entry");
}

bool cp_field_is_in_oneof(const pb_field *field)
{
    return (field->flags & PROTOBUF_C_FIELD_FLAG_ONEOF) != 0;
}

size_t cp_field_value_size(const pb_field *field)
{
    switch (field->type) {
    case PROTOBUF_C_TYPE_STRING:
    case PROTOBUF_C_TYPE_MESSAGE:
        return sizeof(void *);
    case PROTOBUF_C_TYPE_BYTES:
        return sizeof(ProtobufCBinaryData);
    case PROTOBUF_C_TYPE_DOUBLE:
    case PROTOBUF_C_TYPE_INT64:
    case PROTOBUF_C_TYPE_UINT64:
        return sizeof(uint64_t);
    default:
        return sizeof(uint32_t);
    }
}

bool cp_field_is_set(const pb_message *message, const pb_field *field)
{
    static const char zeros[sizeof(uint64_t)] = {0};
    const void *value = (const char *)message + field->offset;
    const void *quantifier = (const char *)message + field->quantifier_offset;
    if (field->label == PROTOBUF_C_LABEL_REPEATED)
        return *(const size_t *)quantifier > 0;
    if (cp_field_is_in_oneof(field))
        return *(const uint32_t *)quantifier == field->id;
    if (field->type == PROTOBUF_C_TYPE_STRING)
        return **(const char *const *)value != '\0';
    if (field->type == PROTOBUF_C_TYPE_BYTES)
        return ((const ProtobufCBinaryData *)value)->len > 0;
    return memcmp(value, zeros, cp_field_value_size(field)) != 0;
}
