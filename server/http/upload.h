/* What a request brings: its query, and its body, which may be a form. Private to this folder. */
#ifndef CUTPLAN_SERVER_HTTP_UPLOAD_H
#define CUTPLAN_SERVER_HTTP_UPLOAD_H

#include "proto/base/arena.h"
#include "proto/base/buffer.h"
#include "proto/base/fault.h"

#include <microhttpd.h>

typedef struct cp_field {
    const char *name;
    const char *file_name; /* or NULL */
    cp_buffer value;
} cp_field;

/* All zeros but the arena is empty. */
typedef struct cp_upload {
    cp_arena *arena;
    size_t field_count;
    cp_field *fields; /* the query's, then the form's */
    bool is_form;
    struct MHD_PostProcessor *parser;
    cp_buffer body; /* unless it is a form */
    size_t size;
} cp_upload;

/* A request's header, or NULL. */
const char *cp_http_header(struct MHD_Connection *connection, const char *name);
/* Whether its Content-Type is this one, with any parameters. */
bool cp_http_has_type(struct MHD_Connection *connection, const char *media_type);

void cp_upload_read_query(cp_upload *upload, struct MHD_Connection *connection);
/* Has the body read as multipart/form-data. */
bool cp_upload_expect_form(cp_upload *upload, struct MHD_Connection *connection, cp_fault *fault);
bool cp_upload_add(cp_upload *upload, cp_bytes bytes, cp_fault *fault);
/* Fails if a form was cut short. */
bool cp_upload_finish(cp_upload *upload, cp_fault *fault);
/* The first field with this name, or NULL. */
const cp_buffer *cp_upload_find(const cp_upload *upload, const char *name);
void cp_upload_free(cp_upload *upload);

#endif
