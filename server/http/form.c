/* A form is first made into JSON, so that numbers, oneofs and their errors have one definition. */
#include "server/http/form.h"

#include "proto/json/fields.h"
#include "proto/json/json.h"
#include "proto/wire.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

void cp_form_add(cp_form *form, cp_form_field field, cp_arena *arena)
{
    form->fields = cp_arena_grow(arena, form->fields, form->count, sizeof field);
    form->fields[form->count++] = field;
}

const cp_form_field *cp_form_find(const cp_form *form, const char *name)
{
    for (size_t i = 0; i < form->count; i++)
        if (strcmp(form->fields[i].name, name) == 0)
            return &form->fields[i];
    return NULL;
}

static const char *enum_name(const pb_enum *type, const char *text)
{
    for (unsigned i = 0; i < type->n_values; i++)
        if (strcasecmp(text, type->values[i].name) == 0 ||
            strcasecmp(text, cp_enum_word(type, type->values[i].value)) == 0)
            return type->values[i].name;
    return text;
}

static json_t *value_of(const pb_field *field, const char *text)
{
    if (field->type == PROTOBUF_C_TYPE_BOOL && (strcmp(text, "true") == 0 || strcmp(text, "false") == 0))
        return json_boolean(text[0] == 't');
    return json_string(field->type == PROTOBUF_C_TYPE_ENUM ? enum_name(field->descriptor, text) : text);
}

static json_t *member(json_t *object, const char *key, json_t *(*make)(void))
{
    if (!json_object_get(object, key))
        json_object_set_new(object, key, make());
    return json_object_get(object, key);
}

static bool set_once(json_t *object, const char *key, json_t *value, cp_fault *fault)
{
    bool repeated = json_object_get(object, key) != NULL;
    json_object_set_new(object, key, value);
    return !repeated || CP_INVALID_ARGUMENT(fault, "is given twice");
}

static bool place(json_t *object, const pb_type *type, char *path, const char *text, cp_fault *fault)
{
    for (;;) {
        const pb_field *field = cp_field_named(type, strsep(&path, "."));
        if (!field || (path && field->type != PROTOBUF_C_TYPE_MESSAGE))
            return CP_INVALID_ARGUMENT(fault, "is unknown");
        bool list = field->label == PROTOBUF_C_LABEL_REPEATED;
        if (field->type != PROTOBUF_C_TYPE_MESSAGE) {
            if (!list)
                return set_once(object, field->name, value_of(field, text), fault);
            json_array_append_new(member(object, field->name, json_array), value_of(field, text));
            return true;
        }
        if (!path)
            return CP_INVALID_ARGUMENT(fault, "needs a dot and the name of one of its parts");
        type = field->descriptor;
        object = member(object, field->name, json_object);
        /* The rest of the path is the key, dots and all. */
        if (cp_field_is_map(field))
            return set_once(object, path, value_of(&type->fields[1], text), fault);
        if (list)
            return CP_INVALID_ARGUMENT(fault, "is in a list of objects, which only JSON can give");
    }
}

static bool is_text(const char *text, size_t size)
{
    return size == 0 ||
           (size <= CP_MAX_TEXT_BYTES && !memchr(text, '\0', size) && cp_utf8_span(text, size) == size);
}

static bool add_field(json_t *root, const pb_type *type, const cp_form_field *field, cp_arena *arena,
                      cp_fault *fault)
{
    if (!is_text(field->name, strlen(field->name)) || !is_text(field->value.data, field->value.size))
        return CP_INVALID_ARGUMENT(fault, "must be at most %d bytes of UTF-8 with no NUL", CP_MAX_TEXT_BYTES);
    return place(root, type, cp_arena_text(arena, field->name),
                 cp_arena_copy(arena, field->value.data, field->value.size), fault);
}

void *cp_form_to_message(const cp_form *form, const pb_type *type, cp_arena *arena, cp_fault *fault)
{
    json_t *root = json_object();
    bool ok = true;
    for (size_t i = 0; ok && i < form->count; i++)
        ok = add_field(root, type, &form->fields[i], arena, fault) ||
             CP_INVALID_ARGUMENT(fault, "the parameter %s %s", cp_quote(form->fields[i].name).text,
                                 fault->message);
    char *text = ok ? json_dumps(root, JSON_COMPACT) : NULL;
    if (ok && !text)
        cp_fault_set(fault, CP_CODE_RESOURCE_EXHAUSTED, "out of memory");
    void *message = text ? cp_json_read(arena, type, (cp_bytes){text, strlen(text)}, fault) : NULL;
    free(text);
    json_decref(root);
    return message;
}
