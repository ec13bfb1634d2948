#include "server/http/upload.h"

#include <string.h>
#include <strings.h>

enum {
    MOST_FIELDS = 1000,
    PARSER_BYTES = 32 << 10
};

const char *cp_http_header(struct MHD_Connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

bool cp_http_has_type(struct MHD_Connection *connection, const char *media_type)
{
    const char *header = cp_http_header(connection, "Content-Type");
    return header && strcspn(header, "; \t") == strlen(media_type) &&
           strncasecmp(header, media_type, strlen(media_type)) == 0;
}

static cp_field *add_field(cp_upload *upload, const char *name, const char *file_name)
{
    upload->fields = cp_arena_grow(upload->arena, upload->fields, upload->field_count, sizeof(cp_field));
    cp_field *field = &upload->fields[upload->field_count++];
    *field = (cp_field){.name = cp_arena_text(upload->arena, name),
                        .file_name = file_name ? cp_arena_text(upload->arena, file_name) : NULL};
    cp_buffer_add_text(&field->value, "");
    return field;
}

static enum MHD_Result on_parameter(void *upload, enum MHD_ValueKind kind, const char *name, size_t name_size,
                                    const char *value, size_t size)
{
    (void)kind;
    if (name_size > 0 || size > 0)
        cp_buffer_add(&add_field(upload, name, NULL)->value, value ? value : "", size);
    return MHD_YES;
}

void cp_upload_read_query(cp_upload *upload, struct MHD_Connection *connection)
{
    MHD_get_connection_values_n(connection, MHD_GET_ARGUMENT_KIND, on_parameter, upload);
}

/* A part comes in pieces, of which the first may be empty. */
static enum MHD_Result on_piece(void *context, enum MHD_ValueKind kind, const char *name,
                                const char *file_name, const char *media_type, const char *encoding,
                                const char *data, uint64_t offset, size_t size)
{
    (void)kind, (void)media_type, (void)encoding;
    cp_upload *upload = context;
    if (!name || upload->field_count > MOST_FIELDS)
        return MHD_NO;
    cp_field *last = upload->field_count > 0 ? &upload->fields[upload->field_count - 1] : NULL;
    if (!last || last->value.size != offset || strcmp(last->name, name) != 0)
        last = add_field(upload, name, file_name);
    cp_buffer_add(&last->value, data, size);
    return MHD_YES;
}

bool cp_upload_expect_form(cp_upload *upload, struct MHD_Connection *connection, cp_fault *fault)
{
    upload->is_form = true;
    upload->parser = MHD_create_post_processor(connection, PARSER_BYTES, on_piece, upload);
    return upload->parser ||
           CP_INVALID_ARGUMENT(fault, "the form's Content-Type has no boundary that can be used");
}

bool cp_upload_add(cp_upload *upload, cp_bytes bytes, cp_fault *fault)
{
    upload->size += bytes.size;
    if (!upload->parser)
        cp_buffer_add(&upload->body, bytes.data, bytes.size);
    return !upload->parser || MHD_post_process(upload->parser, bytes.data, bytes.size) == MHD_YES ||
           CP_INVALID_ARGUMENT(fault, "the form is not multipart/form-data of at most %d named parts",
                               MOST_FIELDS);
}

bool cp_upload_finish(cp_upload *upload, cp_fault *fault)
{
    const bool whole = !upload->parser || MHD_destroy_post_processor(upload->parser) == MHD_YES;
    upload->parser = NULL;
    cp_buffer_add_text(&upload->body, "");
    return whole || CP_INVALID_ARGUMENT(fault, "the form ends before its last boundary");
}

const cp_buffer *cp_upload_find(const cp_upload *upload, const char *name)
{
    for (size_t i = 0; i < upload->field_count; i++)
        if (strcmp(upload->fields[i].name, name) == 0)
            return &upload->fields[i].value;
    return NULL;
}

void cp_upload_free(cp_upload *upload)
{
    if (upload->parser)
        MHD_destroy_post_processor(upload->parser);
    for (size_t i = 0; i < upload->field_count; i++)
        cp_buffer_free(&upload->fields[i].value);
    cp_buffer_free(&upload->body);
    *upload = (cp_upload){.arena = upload->arena, .size = upload->size};
}
