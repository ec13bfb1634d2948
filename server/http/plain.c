/* The routes whose request is a query: jobs, and their events and exports. */
#include "proto/json/json.h"
#include "server/http/front.h"

static bool decode_query(cp_web_request *request, cp_fault *fault)
{
    const pb_message *message =
        cp_form_to_message(&request->form, request->rpc->request, &request->arena, fault);
    if (message)
        cp_message_pack(message, &request->message);
    return message != NULL;
}

void *cp_http_unpack(cp_web_request *request, cp_bytes reply, cp_arena *arena)
{
    void *message = cp_message_unpack(arena, request->rpc->reply, reply);
    if (!message)
        cp_fault_set(&request->fault, CP_CODE_DATA_LOSS, "the reply of %s is damaged", request->rpc->path);
    return message;
}

void cp_http_write_json(cp_web_request *request, cp_bytes reply,
                        void (*write)(const pb_message *, cp_buffer *))
{
    cp_arena arena = {0};
    const pb_message *message = cp_http_unpack(request, reply, &arena);
    if (message)
        write(message, &request->out);
    cp_arena_clear(&arena);
}

void cp_http_encode_json(cp_web_request *request, cp_bytes reply)
{
    request->media_type = "application/json";
    cp_http_write_json(request, reply, cp_json_write);
    cp_buffer_add_text(&request->out, "\n");
}

static void encode_event(cp_web_request *request, cp_bytes reply)
{
    cp_buffer *out = &request->out;
    cp_buffer_add_text(out, "event: job\ndata: ");
    size_t kept = out->size;
    cp_http_write_json(request, reply, cp_json_write);
    /* Line breaks in strings are escaped, so any that is left is layout, as is the indent after it. */
    bool layout = false;
    for (size_t i = kept; i < out->size; i++) {
        layout = out->data[i] == '\n' || (layout && out->data[i] == ' ');
        if (!layout)
            out->data[kept++] = out->data[i];
    }
    out->size = kept;
    cp_buffer_add_text(&request->out, "\n\n");
}

static void end_events(cp_web_request *request, const cp_fault *fault)
{
    if (fault) {
        cp_buffer_add_text(&request->out, "event: error\ndata: ");
        cp_http_write_error(fault, &request->out);
        cp_buffer_add_text(&request->out, "\n\n");
    }
    /* A job outlives a restart, so then the client should come back. */
    if (!fault || fault->code != CP_CODE_UNAVAILABLE)
        cp_buffer_add_text(&request->out, "event: end\nid: end\ndata: {}\n\n");
}

static void encode_export(cp_web_request *request, cp_bytes reply)
{
    const Cutplan__V1__ExportJobResponse *document = cp_http_unpack(request, reply, &request->arena);
    if (!document)
        return;
    request->media_type = document->media_type;
    cp_buffer disposition = {0};
    cp_buffer_format(&disposition, "attachment; filename=\"%s\"", document->file_name);
    cp_http_add_header(request, "Content-Disposition", disposition.data);
    cp_buffer_free(&disposition);
    cp_buffer_add(&request->out, document->content.data, document->content.len);
}

const cp_http_codec cp_http_query_codec = {.decode = decode_query, .encode = cp_http_encode_json};
const cp_http_codec cp_http_events_codec = {
    .decode = decode_query, .encode = encode_event, .end = end_events, .heartbeat = ": waiting\n\n"};
const cp_http_codec cp_http_export_codec = {.decode = decode_query, .encode = encode_export};
