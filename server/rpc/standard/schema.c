#include "server/rpc/standard/schema.h"

#include <string.h>

typedef Google__Protobuf__DescriptorProto message_type;
typedef Google__Protobuf__EnumDescriptorProto enum_type;
typedef Google__Protobuf__ServiceDescriptorProto service_type;

static const unsigned char descriptor_set[] = {
#include <descriptor_set.inc>
};

const cp_schema *cp_schema_load(cp_arena *arena)
{
    return cp_message_unpack(arena, &google__protobuf__file_descriptor_set__descriptor,
                             (cp_bytes){descriptor_set, sizeof descriptor_set});
}

const cp_schema_file *cp_schema_file_named(const cp_schema *schema, const char *name)
{
    for (size_t i = 0; i < schema->n_file; i++)
        if (strcmp(schema->file[i]->name, name) == 0)
            return schema->file[i];
    return NULL;
}

/* What follows "scope." in the symbol, or NULL if it does not begin so. */
static const char *within(const char *scope, const char *symbol)
{
    size_t length = strlen(scope);
    return strncmp(symbol, scope, length) == 0 && symbol[length] == '.' ? symbol + length + 1 : NULL;
}

/* An enum's values are named in the scope around it, not in its own. */
static bool enums_define(enum_type *const *enums, size_t count, const char *symbol)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(enums[i]->name, symbol) == 0)
            return true;
        for (size_t j = 0; j < enums[i]->n_value; j++)
            if (strcmp(enums[i]->value[j]->name, symbol) == 0)
                return true;
    }
    return false;
}

static bool has_member(const message_type *message, const char *name)
{
    for (size_t i = 0; i < message->n_field; i++)
        if (strcmp(message->field[i]->name, name) == 0)
            return true;
    for (size_t i = 0; i < message->n_oneof_decl; i++)
        if (strcmp(message->oneof_decl[i]->name, name) == 0)
            return true;
    return enums_define(message->enum_type, message->n_enum_type, name);
}

static bool messages_define(message_type *const *messages, size_t count, const char *symbol, bool members_too)
{
    for (size_t i = 0; i < count; i++) {
        const message_type *message = messages[i];
        if (strcmp(message->name, symbol) == 0)
            return true;
        const char *rest = within(message->name, symbol);
        if (rest)
            return (members_too && has_member(message, rest)) ||
                   messages_define(message->nested_type, message->n_nested_type, rest, members_too);
    }
    return false;
}

static bool services_define(service_type *const *services, size_t count, const char *symbol)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(services[i]->name, symbol) == 0)
            return true;
        const char *rest = within(services[i]->name, symbol);
        for (size_t j = 0; rest && j < services[i]->n_method; j++)
            if (strcmp(services[i]->method[j]->name, rest) == 0)
                return true;
    }
    return false;
}

const cp_schema_file *cp_schema_file_defining(const cp_schema *schema, const char *symbol)
{
    for (size_t i = 0; i < schema->n_file; i++) {
        const cp_schema_file *file = schema->file[i];
        const char *rest = within(file->package, symbol);
        if (rest && (services_define(file->service, file->n_service, rest) ||
                     messages_define(file->message_type, file->n_message_type, rest, true) ||
                     enums_define(file->enum_type, file->n_enum_type, rest)))
            return file;
    }
    return NULL;
}

bool cp_schema_has_message(const cp_schema *schema, const char *symbol)
{
    const cp_schema_file *file = cp_schema_file_defining(schema, symbol);
    return file && messages_define(file->message_type, file->n_message_type,
                                   symbol + strlen(file->package) + 1, false);
}
