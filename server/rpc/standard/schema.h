/* The .proto files that the daemon was built from, as protoc describes them. */
#ifndef CUTPLAN_SERVER_RPC_STANDARD_SCHEMA_H
#define CUTPLAN_SERVER_RPC_STANDARD_SCHEMA_H

#include "proto/messages.h"

#include <google/protobuf/descriptor.pb-c.h>

typedef Google__Protobuf__FileDescriptorSet cp_schema;
typedef Google__Protobuf__FileDescriptorProto cp_schema_file;

/* Every file comes after those that it imports. */
const cp_schema *cp_schema_load(cp_arena *arena);

/* Each returns NULL if there is no such file. A symbol is the full name of a service, method, message,
 * field, oneof, enum or enum value. */
const cp_schema_file *cp_schema_file_named(const cp_schema *schema, const char *name);
const cp_schema_file *cp_schema_file_defining(const cp_schema *schema, const char *symbol);

bool cp_schema_has_message(const cp_schema *schema, const char *symbol);

#endif
