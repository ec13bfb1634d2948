/* Uploaded files, which are imported and perhaps submitted. */
#include "proto/base/text.h"
#include "proto/json/fields.h"
#include "server/http/front.h"

#include <string.h>

/* Proxies allow as little as 4 KiB for all of a response's headers. */
enum {
    MOST_NOTE_BYTES = 3000
};

typedef Cutplan__V1__ImportProblemRequest import_request;
typedef Cutplan__V1__ImportProblemResponse import_response;
typedef Cutplan__V1__File file_message;

/* A form's fields, by where they go. */
typedef struct sorted_form {
    cp_form files, import, submit;
} sorted_form;

static bool read_body(cp_web_request *request, cp_fault *fault)
{
    cp_bytes body = cp_buffer_bytes(&request->body);
    if (cp_http_has_type(request, "multipart/form-data"))
        return cp_form_read_multipart(&request->form, request->content_type, body, &request->arena, fault);
    if (body.size == 0)
        return CP_INVALID_ARGUMENT(fault, "the body is empty: send a file, or a form with a part named file");
    cp_form_add(&request->form, (cp_form_field){.name = "file", .value = body}, &request->arena);
    return true;
}

static sorted_form sort_fields(const cp_form *form, bool submits, cp_arena *arena)
{
    sorted_form sorted = {0};
    for (size_t i = 0; i < form->count; i++) {
        const char *name = form->fields[i].name;
        const pb_field *whole = cp_field_named(PB_TYPE(import_problem_request), name);
        const pb_field *first =
            cp_field_named(PB_TYPE(submit_job_request), cp_arena_copy(arena, name, strcspn(name, ".")));
        cp_form *group = &sorted.import;
        if (whole && whole->descriptor == PB_TYPE(file))
            group = &sorted.files;
        else if (submits && first && first->descriptor != PB_TYPE(problem))
            group = &sorted.submit;
        cp_form_add(group, form->fields[i], arena);
    }
    return sorted;
}

static bool attach(import_request *import, const cp_form_field *field, cp_arena *arena, cp_fault *fault)
{
    unsigned offset = cp_field_named(PB_TYPE(import_problem_request), field->name)->offset;
    file_message **slot = (file_message **)((char *)import + offset);
    /* The query may have given its name, as file.name. */
    if (!*slot)
        *slot = cp_message_new(arena, PB_TYPE(file));
    file_message *file = *slot;
    if (file->content.len > 0)
        return CP_INVALID_ARGUMENT(fault, "the file %s is given twice", cp_quote(field->name).text);
    if (field->file_name && file->name[0] == '\0')
        file->name = cp_arena_text(arena, field->file_name);
    file->content = (ProtobufCBinaryData){field->value.size, (uint8_t *)field->value.data};
    return true;
}

static bool decode_upload(cp_web_request *request, cp_fault *fault)
{
    cp_arena *arena = &request->arena;
    if (!read_body(request, fault))
        return false;
    sorted_form form = sort_fields(&request->form, request->codec == &cp_http_submit_codec, arena);
    request->carried = cp_form_to_message(&form.submit, PB_TYPE(submit_job_request), arena, fault);
    import_request *import =
        request->carried ? cp_form_to_message(&form.import, PB_TYPE(import_problem_request), arena, fault)
                         : NULL;
    if (!import)
        return false;
    for (size_t i = 0; i < form.files.count; i++)
        if (!attach(import, &form.files.fields[i], arena, fault))
            return false;
    cp_message_pack(&import->base, &request->message);
    return true;
}

/* A Job has no place for the notes, so they go in headers, percent-encoded to keep them inert. */
static void add_notes(cp_web_request *request, const import_response *imported)
{
    size_t total = 0;
    for (size_t i = 0; i < imported->n_notes && total <= MOST_NOTE_BYTES; i++) {
        cp_buffer note = {0};
        cp_buffer_add_text(&note, "");
        for (const unsigned char *at = (const unsigned char *)imported->notes[i]; *at; at++)
            cp_buffer_format(&note, *at < ' ' || *at > '~' || *at == '%' ? "%%%02X" : "%c", *at);
        total += note.size + sizeof "Cutplan-Note: ";
        if (total > MOST_NOTE_BYTES) {
            cp_buffer_free(&note);
            cp_buffer_format(&note, "and %zu more, which /v1/import lists", imported->n_notes - i);
        }
        cp_http_add_header(request, "Cutplan-Note", note.data);
        cp_buffer_free(&note);
    }
}

static void submit_or_reply(cp_web_request *request, cp_bytes reply)
{
    if (request->rpc == &cp_rpcs[CP_RPC_SUBMIT_JOB]) {
        cp_http_encode_json(request, reply);
        return;
    }
    cp_arena arena = {0};
    const import_response *imported = cp_http_unpack(request, reply, &arena);
    if (imported) {
        add_notes(request, imported);
        Cutplan__V1__SubmitJobRequest submit = *(Cutplan__V1__SubmitJobRequest *)request->carried;
        submit.problem = imported->problem;
        cp_message_pack(&submit.base, &request->message);
        request->next_rpc = &cp_rpcs[CP_RPC_SUBMIT_JOB];
    }
    cp_arena_clear(&arena);
}

const cp_http_codec cp_http_import_codec = {.decode = decode_upload, .encode = cp_http_encode_json};
const cp_http_codec cp_http_submit_codec = {.decode = decode_upload, .encode = submit_or_reply};
