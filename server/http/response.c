/* Statuses, errors and the headers of every response. */
#include "server/http/front.h"
#include "server/web/assets.h"

#define PAGE_POLICY                                                                                          \
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "          \
    "worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
/* An export holds users' text and may be SVG, so nothing in it may run as this origin. */
#define DATA_POLICY "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox"

static const struct {
    const char *name;
    unsigned status;
} codes[] = {
    [CP_CODE_CANCELLED] = {"canceled", 499},
    [CP_CODE_INVALID_ARGUMENT] = {"invalid_argument", 400},
    [CP_CODE_DEADLINE_EXCEEDED] = {"deadline_exceeded", 504},
    [CP_CODE_NOT_FOUND] = {"not_found", 404},
    [CP_CODE_ALREADY_EXISTS] = {"already_exists", 409},
    [CP_CODE_PERMISSION_DENIED] = {"permission_denied", 403},
    [CP_CODE_RESOURCE_EXHAUSTED] = {"resource_exhausted", 429},
    [CP_CODE_FAILED_PRECONDITION] = {"failed_precondition", 400},
    [CP_CODE_UNIMPLEMENTED] = {"unimplemented", 501},
    [CP_CODE_INTERNAL] = {"internal", 500},
    [CP_CODE_UNAVAILABLE] = {"unavailable", 503},
    [CP_CODE_DATA_LOSS] = {"data_loss", 500},
    [CP_CODE_UNAUTHENTICATED] = {"unauthenticated", 401},
};

void cp_http_add_header(cp_web_request *request, const char *name, const char *value)
{
    request->headers =
        cp_arena_grow(&request->arena, request->headers, request->header_count, sizeof(cp_http_header));
    request->headers[request->header_count++] = (cp_http_header){name, cp_arena_text(&request->arena, value)};
}

void cp_http_write_error(const cp_fault *fault, cp_buffer *out)
{
    cp_buffer_format(out, "{\"code\":\"%s\",\"message\":\"", codes[fault->code].name);
    /* A fault's message has no control characters. */
    for (const char *at = fault->message; *at; at++) {
        if (*at == '"' || *at == '\\')
            cp_buffer_add_text(out, "\\");
        cp_buffer_add(out, at, 1);
    }
    cp_buffer_add_text(out, "\"}");
}

void cp_http_fail(cp_web_request *request, const cp_fault *fault)
{
    if (request->status == 0)
        request->status = codes[fault->code].status;
    if (fault->code == CP_CODE_UNAUTHENTICATED)
        cp_http_add_header(request, "WWW-Authenticate", "Bearer");
    request->media_type = "application/json";
    cp_buffer_free(&request->out);
    cp_http_write_error(fault, &request->out);
    cp_buffer_add_text(&request->out, "\n");
}

void cp_http_refuse(cp_web_request *request)
{
    if (request->status == 0 && request->codec && request->codec->refuses_in_stream)
        request->codec->end(request, &request->fault);
    else
        cp_http_fail(request, &request->fault);
    request->asset = NULL;
    request->complete = true;
}

enum MHD_Result cp_http_respond(cp_web_request *request, struct MHD_Response *response)
{
    if (!response)
        return MHD_NO;
    const cp_http_header usual[] = {
        {"Content-Type", request->media_type},
        {"Cache-Control", request->asset ? "no-cache" : "no-store"},
        {"Content-Security-Policy", request->asset ? PAGE_POLICY : DATA_POLICY},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "no-referrer"},
        {"Cross-Origin-Resource-Policy", "same-origin"},
        {"Cross-Origin-Opener-Policy", "same-origin"},
        {"Vary", "Origin"},
        /* Or nginx would hold a stream's messages back. */
        {"X-Accel-Buffering", request->streams ? "no" : NULL},
    };
    for (size_t i = 0; i < CP_COUNT(usual); i++)
        if (usual[i].value)
            MHD_add_response_header(response, usual[i].name, usual[i].value);
    for (size_t i = 0; i < request->header_count; i++)
        MHD_add_response_header(response, request->headers[i].name, request->headers[i].value);
    request->responded = true;
    enum MHD_Result result =
        MHD_queue_response(request->connection, request->status ? request->status : MHD_HTTP_OK, response);
    MHD_destroy_response(response);
    return result;
}
