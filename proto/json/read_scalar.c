#include "proto/json/read_scalar.h"

#include "proto/base/base64.h"
#include "proto/base/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Every JSON number is read as a double. From here up, that may already have rounded it. */
#define FIRST_INEXACT 0x1p53

static cp_phrase describe(const json_t *json)
{
    switch (json_typeof(json)) {
    case JSON_OBJECT:
        return (cp_phrase){"an object"};
    case JSON_ARRAY:
        return (cp_phrase){"an array"};
    case JSON_STRING:
        return cp_quote(json_string_value(json));
    case JSON_TRUE:
        return (cp_phrase){"true"};
    case JSON_FALSE:
        return (cp_phrase){"false"};
    case JSON_NULL:
        return (cp_phrase){"null"};
    default:
        return cp_number(json_number_value(json));
    }
}

void cp_json_mismatch(cp_json_reader *reader, const char *expected, const json_t *json, const cp_path *path)
{
    cp_path_fault(reader->fault, path, "must be %s, not %s", expected, describe(json).text);
}

/* A number may also be written as a string. */
static bool to_double(const json_t *json, double *value)
{
    const char *text = json_string_value(json);
    *value = json_number_value(json);
    if (!text)
        return json_is_number(json);
    static const double specials[] = {NAN, INFINITY, -INFINITY};
    if (cp_parse_real(text, value))
        return true;
    for (size_t i = 0; i < CP_COUNT(specials); i++) {
        *value = specials[i];
        if (strcmp(text, cp_number(*value).text) == 0)
            return true;
    }
    return false;
}

/* A sign and a magnitude hold a value of any of the integer types. */
typedef struct whole {
    bool negative;
    uint64_t magnitude;
} whole;

static bool to_whole(const json_t *json, whole *out)
{
    const char *text = json_string_value(json);
    out->negative = text && text[0] == '-';
    if (text && cp_parse_whole(text + out->negative, &out->magnitude))
        return true;
    double value = 0;
    if (!to_double(json, &value) || value != floor(value) || fabs(value) >= FIRST_INEXACT)
        return false;
    *out = (whole){value < 0, (uint64_t)fabs(value)};
    return true;
}

static bool read_integer(cp_json_reader *reader, ProtobufCType type, const json_t *json, void *value,
                         const cp_path *path)
{
    bool wide = type == PROTOBUF_C_TYPE_INT64 || type == PROTOBUF_C_TYPE_UINT64;
    bool is_signed = type != PROTOBUF_C_TYPE_UINT32 && type != PROTOBUF_C_TYPE_UINT64;
    uint64_t above = (wide ? UINT64_MAX : UINT32_MAX) >> is_signed;
    uint64_t below = is_signed ? above + 1 : 0;

    whole number = {0};
    if (!to_whole(json, &number) || number.magnitude > (number.negative ? below : above)) {
        char expected[128];
        snprintf(expected, sizeof expected, "a whole number from %s%" PRIu64 " to %" PRIu64 "%s",
                 is_signed ? "-" : "", below, above, wide ? " (in quotes from 2^53 up)" : "");
        return CP_JSON_MISMATCH(reader, expected, json, path);
    }
    uint64_t bits = number.negative ? 0 - number.magnitude : number.magnitude;
    if (wide)
        *(uint64_t *)value = bits;
    else
        *(uint32_t *)value = (uint32_t)bits;
    return true;
}

static bool read_enum(cp_json_reader *reader, const pb_enum *type, const json_t *json, int *value,
                      const cp_path *path)
{
    if (json_is_number(json))
        return read_integer(reader, PROTOBUF_C_TYPE_INT32, json, value, path);
    const char *name = json_string_value(json);
    const ProtobufCEnumValue *found = name ? protobuf_c_enum_descriptor_get_value_by_name(type, name) : NULL;
    if (found) {
        *value = found->value;
        return true;
    }
    cp_buffer expected = {0};
    for (unsigned i = 0; i < type->n_values; i++)
        cp_buffer_format(&expected, "%s%s", i ? ", " : "one of ", type->values[i].name);
    cp_json_mismatch(reader, expected.data, json, path);
    cp_buffer_free(&expected);
    return false;
}

static bool read_bytes(cp_json_reader *reader, const json_t *json, ProtobufCBinaryData *value,
                       const cp_path *path)
{
    const cp_bytes text = {json_string_value(json), json_string_length(json)};
    cp_bytes bytes;
    if (!text.data || !cp_base64_decode(text, reader->arena, &bytes))
        return CP_JSON_MISMATCH(reader, "base64 in quotes", json, path);
    *value = (ProtobufCBinaryData){bytes.size, (uint8_t *)bytes.data};
    return true;
}

bool cp_json_read_scalar(cp_json_reader *reader, const pb_field *field, const json_t *json, void *value,
                         const cp_path *path)
{
    const char *text = json_string_value(json);
    if (text && strlen(text) != json_string_length(json))
        return CP_FAIL_AT(reader->fault, path, "must not hold a NUL character");

    switch (field->type) {
    case PROTOBUF_C_TYPE_STRING:
        if (!text)
            return CP_JSON_MISMATCH(reader, "a string in quotes", json, path);
        *(char **)value = cp_arena_copy(reader->arena, text, json_string_length(json));
        return true;
    case PROTOBUF_C_TYPE_BYTES:
        return read_bytes(reader, json, value, path);
    case PROTOBUF_C_TYPE_BOOL:
        *(protobuf_c_boolean *)value = json_is_true(json);
        return json_is_boolean(json) || CP_JSON_MISMATCH(reader, "true or false", json, path);
    case PROTOBUF_C_TYPE_DOUBLE:
        return to_double(json, value) || CP_JSON_MISMATCH(reader, "a number", json, path);
    case PROTOBUF_C_TYPE_ENUM:
        return read_enum(reader, field->descriptor, json, value, path);
    case PROTOBUF_C_TYPE_INT32:
    case PROTOBUF_C_TYPE_UINT32:
    case PROTOBUF_C_TYPE_INT64:
    case PROTOBUF_C_TYPE_UINT64:
        return read_integer(reader, field->type, json, value, path);
    default:
        return CP_FAIL_AT(reader->fault, path, "has a type that the JSON mapping does not cover");
    }
}
