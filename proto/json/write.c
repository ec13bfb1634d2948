/* Written directly rather than through Jansson, which prints every double with 17 digits and leaves
 * some control characters raw. */
#include "proto/json/json.h"

#include "proto/base/base64.h"
#include "proto/json/fields.h"
#include "proto/timestamp.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* A depth that stays below zero however deep the message goes. */
enum {
    ONE_LINE = -1000
};

static void write_message(cp_buffer *out, const pb_message *message, int depth);

static const void *member(const pb_message *message, unsigned offset)
{
    return (const char *)message + offset;
}

static void new_line(cp_buffer *out, int depth)
{
    if (depth >= 0)
        cp_buffer_format(out, "\n%*s", 2 * depth, "");
}

void cp_json_write_string(cp_buffer *out, const char *text)
{
    const char *end = text + strlen(text);
    cp_buffer_add_text(out, "\"");
    while (text < end) {
        uint32_t character = 0;
        size_t length = cp_utf8_decode(text, (size_t)(end - text), &character);
        if (length == 0)
            cp_buffer_add_text(out, "\\ufffd");
        else if (cp_is_control(character))
            cp_buffer_format(out, "\\u%04x", character);
        else if (character == '"' || character == '\\')
            cp_buffer_format(out, "\\%c", *text);
        else
            cp_buffer_add(out, text, length);
        text += length ? length : 1;
    }
    cp_buffer_add_text(out, "\"");
}

static void write_bytes(cp_buffer *out, const ProtobufCBinaryData *bytes)
{
    cp_buffer_add_text(out, "\"");
    cp_base64_encode((cp_bytes){bytes->data, bytes->len}, out);
    cp_buffer_add_text(out, "\"");
}

static void write_double(cp_buffer *out, double value)
{
    if (isfinite(value))
        cp_buffer_add_text(out, cp_number(value).text);
    else
        cp_json_write_string(out, cp_number(value).text);
}

static void write_enum(cp_buffer *out, const pb_enum *type, int value)
{
    const ProtobufCEnumValue *known = protobuf_c_enum_descriptor_get_value(type, value);
    if (known)
        cp_json_write_string(out, known->name);
    else
        cp_buffer_format(out, "%d", value);
}

static void write_value(cp_buffer *out, const pb_field *field, const void *value, int depth)
{
    switch (field->type) {
    case PROTOBUF_C_TYPE_MESSAGE:
        write_message(out, *(const pb_message *const *)value, depth);
        break;
    case PROTOBUF_C_TYPE_STRING:
        cp_json_write_string(out, *(const char *const *)value);
        break;
    case PROTOBUF_C_TYPE_BYTES:
        write_bytes(out, value);
        break;
    case PROTOBUF_C_TYPE_DOUBLE:
        write_double(out, *(const double *)value);
        break;
    case PROTOBUF_C_TYPE_ENUM:
        write_enum(out, field->descriptor, *(const int *)value);
        break;
    case PROTOBUF_C_TYPE_BOOL:
        cp_buffer_add_text(out, *(const protobuf_c_boolean *)value ? "true" : "false");
        break;
    case PROTOBUF_C_TYPE_INT32:
        cp_buffer_format(out, "%" PRId32, *(const int32_t *)value);
        break;
    case PROTOBUF_C_TYPE_UINT32:
        cp_buffer_format(out, "%" PRIu32, *(const uint32_t *)value);
        break;
    case PROTOBUF_C_TYPE_INT64:
        cp_buffer_format(out, "\"%" PRId64 "\"", *(const int64_t *)value);
        break;
    case PROTOBUF_C_TYPE_UINT64:
        cp_buffer_format(out, "\"%" PRIu64 "\"", *(const uint64_t *)value);
        break;
    default:
        cp_buffer_add_text(out, "null");
    }
}

static void write_map_entry(cp_buffer *out, const pb_message *entry, int depth)
{
    const pb_field *fields = entry->descriptor->fields;
    write_value(out, &fields[0], member(entry, fields[0].offset), depth);
    cp_buffer_add_text(out, ": ");
    write_value(out, &fields[1], member(entry, fields[1].offset), depth);
}

static void write_items(cp_buffer *out, const pb_message *message, const pb_field *field, int depth)
{
    bool is_map = cp_field_is_map(field);
    size_t count = *(const size_t *)member(message, field->quantifier_offset);
    const char *items = *(const char *const *)member(message, field->offset);
    cp_buffer_add_text(out, is_map ? "{" : "[");
    for (size_t i = 0; i < count; i++) {
        const void *item = items + i * cp_field_value_size(field);
        cp_buffer_add_text(out, i ? "," : "");
        new_line(out, depth + 1);
        if (is_map)
            write_map_entry(out, *(const pb_message *const *)item, depth + 1);
        else
            write_value(out, field, item, depth + 1);
    }
    new_line(out, depth);
    cp_buffer_add_text(out, is_map ? "}" : "]");
}

static void write_message(cp_buffer *out, const pb_message *message, int depth)
{
    const pb_type *type = message->descriptor;
    if (type == &google__protobuf__timestamp__descriptor) {
        cp_json_write_string(out, cp_timestamp_format((const pb_timestamp *)message).text);
        return;
    }
    bool empty = true;
    cp_buffer_add_text(out, "{");
    for (size_t i = 0; i < type->n_fields; i++) {
        const pb_field *field = &type->fields[i];
        if (!cp_field_is_set(message, field))
            continue;
        cp_buffer_add_text(out, empty ? "" : ",");
        empty = false;
        new_line(out, depth + 1);
        cp_json_write_string(out, cp_field_json_name(field).text);
        cp_buffer_add_text(out, ": ");
        if (field->label == PROTOBUF_C_LABEL_REPEATED)
            write_items(out, message, field, depth + 1);
        else
            write_value(out, field, member(message, field->offset), depth + 1);
    }
    if (!empty)
        new_line(out, depth);
    cp_buffer_add_text(out, "}");
}

void cp_json_write(const pb_message *message, cp_buffer *out)
{
    write_message(out, message, 0);
}

void cp_json_write_line(const pb_message *message, cp_buffer *out)
{
    write_message(out, message, ONE_LINE);
}
