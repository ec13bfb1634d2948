#include "proto/json/json.h"

#include "proto/json/fields.h"
#include "proto/json/read_scalar.h"

#include <string.h>

/* As the JSON that would stand for it. A switch that is named alone is on. */
static json_t *json_of(const pb_field *field, cp_bytes value, cp_arena *arena)
{
    const char *text = cp_arena_copy(arena, value.data, value.size);
    if (field->type == PROTOBUF_C_TYPE_BOOL && (value.size == 0 || strcmp(text, "true") == 0))
        return json_true();
    if (field->type == PROTOBUF_C_TYPE_BOOL && strcmp(text, "false") == 0)
        return json_false();
    if (field->type == PROTOBUF_C_TYPE_ENUM && cp_enum_value(field->descriptor, text) != 0)
        return json_integer(cp_enum_value(field->descriptor, text));
    return json_stringn_nocheck(text, value.size);
}

static bool read_text(cp_json_reader *reader, const pb_field *field, cp_bytes value, void *target,
                      const cp_path *path)
{
    json_t *json = json_of(field, value, reader->arena);
    const bool ok = cp_json_read_scalar(reader, field, json, target, path);
    json_decref(json);
    return ok;
}

static void *append(cp_json_reader *reader, pb_message *message, const pb_field *field)
{
    size_t *count = cp_member(message, field->quantifier_offset);
    char **items = cp_member(message, field->offset);
    const size_t size = cp_field_value_size(field);
    *items = cp_arena_grow(reader->arena, *items, *count, size);
    return *items + size * (*count)++;
}

static bool set_entry(cp_json_reader *reader, pb_message *message, const pb_field *field, char *key,
                      cp_bytes value, const cp_path *path)
{
    const pb_type *type = field->descriptor;
    pb_message *entry = cp_message_new(reader->arena, type);
    *(pb_message **)append(reader, message, field) = entry;
    *(char **)cp_member(entry, type->fields[0].offset) = key;
    return read_text(reader, &type->fields[1], value, cp_member(entry, type->fields[1].offset), path);
}

static bool set(cp_json_reader *reader, pb_message *message, char *rest, cp_bytes value,
                const cp_path *parent)
{
    const cp_path path = {.parent = parent, .field = strsep(&rest, ".")};
    const pb_field *field = cp_json_find_field(reader, message->descriptor, &path);
    if (!field)
        return false;
    const bool repeated = field->label == PROTOBUF_C_LABEL_REPEATED;
    const bool nested = field->type == PROTOBUF_C_TYPE_MESSAGE;
    if (nested != (rest != NULL))
        return CP_FAIL_AT(reader->fault, &path, "%s",
                          nested ? "needs a dot after it, and then a field or a key" : "has no fields");
    if (cp_field_is_map(field))
        return set_entry(reader, message, field, rest, value, &path);
    if (repeated)
        return nested ? CP_FAIL_AT(reader->fault, &path, "can be given only in JSON")
                      : read_text(reader, field, value, append(reader, message, field), &path);

    void *target = cp_member(message, field->offset);
    const bool given = cp_field_is_set(message, field);
    if (!given && cp_field_is_in_oneof(field) && !cp_json_choose(reader, field, message, &path))
        return false;
    if (!nested)
        return given ? CP_FAIL_AT(reader->fault, &path, "is given twice")
                     : read_text(reader, field, value, target, &path);
    if (!given)
        *(pb_message **)target = cp_message_new(reader->arena, field->descriptor);
    return set(reader, *(pb_message **)target, rest, value, &path);
}

bool cp_form_set(pb_message *message, const char *name, cp_bytes value, cp_arena *arena, cp_fault *fault)
{
    return set(&(cp_json_reader){arena, fault}, message, cp_arena_text(arena, name), value, NULL);
}
