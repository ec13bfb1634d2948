/* The fields of a query or a form, and their mapping onto messages. Any thread may use these. */
#ifndef CUTPLAN_SERVER_HTTP_FORM_H
#define CUTPLAN_SERVER_HTTP_FORM_H

#include "proto/messages.h"

typedef struct cp_form_field {
    const char *name;
    const char *file_name; /* NULL unless it is an uploaded file */
    cp_bytes value;
} cp_form_field;

/* All zeros is an empty form. It lives in an arena. */
typedef struct cp_form {
    size_t count;
    cp_form_field *fields;
} cp_form;

void cp_form_add(cp_form *form, cp_form_field field, cp_arena *arena);
/* The first field of this name, or NULL. */
const cp_form_field *cp_form_find(const cp_form *form, const char *name);

/* Adds the parts of a multipart/form-data body, whose values point into it. */
bool cp_form_read_multipart(cp_form *form, const char *content_type, cp_bytes body, cp_arena *arena,
                            cp_fault *fault);

/* Makes a message from fields named by dotted paths, as in failureModel.capacity.k or labels.team. A list
 * takes a field for each item, and an enum its full name or its last words, in any case. Returns NULL with
 * INVALID_ARGUMENT naming the field. */
void *cp_form_to_message(const cp_form *form, const pb_type *type, cp_arena *arena, cp_fault *fault);

#endif
