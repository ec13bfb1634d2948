#include "proto/json/json.h"

#include "proto/json/fields.h"
#include "proto/json/read_scalar.h"
#include "proto/timestamp.h"

#include <ctype.h>
#include <string.h>

static bool read_message(cp_json_reader *reader, json_t *json, pb_message *message, const cp_path *path);

static bool read_value(cp_json_reader *reader, const pb_field *field, json_t *json, void *value,
                       const cp_path *path)
{
    if (field->type != PROTOBUF_C_TYPE_MESSAGE)
        return cp_json_read_scalar(reader, field, json, value, path);
    pb_message *nested = cp_message_new(reader->arena, field->descriptor);
    *(pb_message **)value = nested;
    return read_message(reader, json, nested, path);
}

/* Makes room for the items of a repeated field. */
static char *make_items(cp_json_reader *reader, pb_message *message, const pb_field *field, size_t count)
{
    char *items = cp_arena_alloc(reader->arena, count, cp_field_value_size(field));
    *(size_t *)cp_member(message, field->quantifier_offset) = count;
    *(void **)cp_member(message, field->offset) = items;
    return items;
}

static bool read_array(cp_json_reader *reader, const pb_field *field, json_t *json, pb_message *message,
                       const cp_path *path)
{
    if (!json_is_array(json))
        return CP_JSON_MISMATCH(reader, "an array", json, path);
    size_t count = json_array_size(json);
    char *items = make_items(reader, message, field, count);
    for (size_t i = 0; i < count; i++) {
        json_t *item = json_array_get(json, i);
        cp_path here = {path->parent, path->field, true, i, json_string_value(json_object_get(item, "id"))};
        if (!read_value(reader, field, item, items + i * cp_field_value_size(field), &here))
            return false;
    }
    return true;
}

static bool read_map(cp_json_reader *reader, const pb_field *field, json_t *json, pb_message *message,
                     const cp_path *path)
{
    if (!json_is_object(json))
        return CP_JSON_MISMATCH(reader, "an object", json, path);
    const pb_type *type = field->descriptor;
    pb_message **entries = (pb_message **)make_items(reader, message, field, json_object_size(json));
    for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
        const char *key = json_object_iter_key(at);
        pb_message *entry = cp_message_new(reader->arena, type);
        *entries++ = entry;
        *(char **)cp_member(entry, type->fields[0].offset) = cp_arena_text(reader->arena, key);
        if (!read_value(reader, &type->fields[1], json_object_iter_value(at),
                        cp_member(entry, type->fields[1].offset), CP_PATH(path, key)))
            return false;
    }
    return true;
}

bool cp_json_choose(cp_json_reader *reader, const pb_field *field, pb_message *message, const cp_path *path)
{
    uint32_t *chosen = cp_member(message, field->quantifier_offset);
    if (*chosen != 0) {
        const pb_field *other = protobuf_c_message_descriptor_get_field(message->descriptor, *chosen);
        return CP_FAIL_AT(reader->fault, path, "cannot be given together with %s",
                          cp_field_json_name(other).text);
    }
    *chosen = field->id;
    return true;
}

static bool read_field(cp_json_reader *reader, const pb_field *field, json_t *json, pb_message *message,
                       const cp_path *path)
{
    if (json_is_null(json))
        return true;
    if (cp_field_is_map(field))
        return read_map(reader, field, json, message, path);
    if (field->label == PROTOBUF_C_LABEL_REPEATED)
        return read_array(reader, field, json, message, path);
    if (cp_field_is_in_oneof(field) && !cp_json_choose(reader, field, message, path))
        return false;
    return read_value(reader, field, json, cp_member(message, field->offset), path);
}

const pb_field *cp_json_find_field(cp_json_reader *reader, const pb_type *type, const cp_path *path)
{
    const pb_field *field = cp_field_named(type, path->field);
    if (field)
        return field;
    cp_buffer known = {0};
    cp_buffer_add_text(&known, type->n_fields ? "" : "none");
    for (unsigned i = 0; i < type->n_fields; i++)
        cp_buffer_format(&known, "%s%s", i ? ", " : "", cp_field_json_name(&type->fields[i]).text);
    cp_path_fault(reader->fault, path, "unknown field; the fields of %s are %s", type->short_name,
                  known.data);
    cp_buffer_free(&known);
    return NULL;
}

static bool read_message(cp_json_reader *reader, json_t *json, pb_message *message, const cp_path *path)
{
    const pb_type *type = message->descriptor;
    if (type == &google__protobuf__timestamp__descriptor)
        return (json_is_string(json) &&
                cp_timestamp_parse(json_string_value(json), (pb_timestamp *)message)) ||
               CP_JSON_MISMATCH(reader, "a time such as \"2030-01-31T09:00:00Z\"", json, path);
    if (!json_is_object(json))
        return CP_JSON_MISMATCH(reader, "an object", json, path);

    for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
        cp_path here = {.parent = path, .field = json_object_iter_key(at)};
        const pb_field *field = cp_json_find_field(reader, type, &here);
        if (!field)
            return false;
        if (strcmp(here.field, field->name) != 0 && json_object_get(json, field->name))
            return CP_FAIL_AT(reader->fault, &here, "is also given as %s", field->name);
        if (!read_field(reader, field, json_object_iter_value(at), message, &here))
            return false;
    }
    return true;
}

static bool ends_with(const char *text, size_t size, const char *suffix)
{
    size_t length = strlen(suffix);
    return size >= length && memcmp(text + size - length, suffix, length) == 0;
}

static bool ends_with_trailing_comma(const char *text, size_t size)
{
    if (!ends_with(text, size, "}") && !ends_with(text, size, "]"))
        return false;
    do
        size--;
    while (size > 0 && isspace((unsigned char)text[size - 1]));
    return ends_with(text, size, ",");
}

/* Jansson names only the token that it stopped after. For the usual slips of the hand, name the cause. */
static const char *syntax_cause(cp_bytes text, const json_error_t *error)
{
    static const struct {
        const char *token;
        const char *cause;
    } slips[] = {
        {"/", "comments are not allowed"},
        {"#", "comments are not allowed"},
        {"`", "remove the Markdown fence (```) around it"},
        {"'", "strings take double quotes"},
        {"\u201c", "strings take straight double quotes"},
        {"NaN", "a number must be finite, not NaN"},
        {"Infinity", "a number must be finite, not Infinity"},
    };
    size_t size = (size_t)error->position;
    /* A token that starts with a quote is a string, whose contents say nothing of the cause. */
    if (json_error_code(error) != json_error_invalid_syntax || size > text.size ||
        !strstr(error->text, " near '") || strstr(error->text, " near '\""))
        return error->text;
    if (ends_with_trailing_comma(text.data, size))
        return "remove the comma before this closing bracket";
    for (size_t i = 0; i < CP_COUNT(slips); i++)
        if (ends_with(text.data, size, slips[i].token))
            return slips[i].cause;
    return error->text;
}

/* The text is the value of `field`, or the whole message if that is NULL. */
static void *read_text(cp_arena *arena, const pb_type *type, const pb_field *field, cp_bytes text,
                       cp_fault *fault)
{
    if (!cp_json_check_size(text, fault))
        return NULL;
    /* Integers are read as doubles, or Jansson would refuse a cost that overflows 64 bits. NULs are
     * let in so that the error can name their field. */
    size_t flags = JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL;
    json_error_t error;
    json_t *json = json_loadb(text.data, text.size, flags, &error);
    if (!json) {
        cp_fault_set(fault, CP_CODE_INVALID_ARGUMENT, "line %d, column %d: not valid JSON: %s", error.line,
                     error.column, syntax_cause(text, &error));
        return NULL;
    }
    cp_json_reader reader = {arena, fault};
    pb_message *message = cp_message_new(arena, type);
    bool ok = field ? read_field(&reader, field, json, message, CP_PATH(NULL, field->name))
                    : read_message(&reader, json, message, NULL);
    json_decref(json);
    return ok ? message : NULL;
}

void *cp_json_read(cp_arena *arena, const pb_type *type, cp_bytes text, cp_fault *fault)
{
    return read_text(arena, type, NULL, text, fault);
}

void *cp_json_read_field(cp_arena *arena, const pb_type *type, const char *field, cp_bytes text,
                         cp_fault *fault)
{
    return read_text(arena, type, cp_field_named(type, field), text, fault);
}
