/* The Connect protocol, version 1: unary calls by POST or GET, and server streams. */
#include "proto/base/text.h"
#include "proto/json/json.h"
#include "server/http/front.h"
#include "server/rpc/standard/schema.h"

#include <arpa/inet.h>
#include <string.h>

enum {
    ENVELOPE_BYTES = 5, /* the flags, and the size with its high byte first */
    END_OF_STREAM = 2,
    MOST_TIMEOUT_DIGITS = 10,
};

static void describe_service(const char *package, const Google__Protobuf__ServiceDescriptorProto *service,
                             cp_http_method methods[CP_RPC_COUNT])
{
    for (size_t i = 0; i < service->n_method; i++) {
        const Google__Protobuf__MethodDescriptorProto *method = service->method[i];
        bool safe =
            method->options && method->options->idempotency_level ==
                                   GOOGLE__PROTOBUF__METHOD_OPTIONS__IDEMPOTENCY_LEVEL__NO_SIDE_EFFECTS;
        cp_buffer path = {0};
        cp_buffer_format(&path, "/%s.%s/%s", package, service->name, method->name);
        for (size_t rpc = 0; rpc < CP_RPC_COUNT; rpc++)
            if (strcmp(path.data, cp_rpcs[rpc].path) == 0)
                methods[rpc] = (cp_http_method){.streams = method->server_streaming, .safe = safe};
        cp_buffer_free(&path);
    }
}

void cp_connect_describe_methods(cp_http_method methods[CP_RPC_COUNT])
{
    cp_arena arena = {0};
    const cp_schema *schema = cp_schema_load(&arena);
    for (size_t i = 0; i < schema->n_file; i++)
        for (size_t j = 0; j < schema->file[i]->n_service; j++)
            describe_service(schema->file[i]->package, schema->file[i]->service[j], methods);
    cp_arena_clear(&arena);
}

static bool read_message(cp_web_request *request, cp_bytes bytes, cp_fault *fault)
{
    if (!request->json) {
        cp_buffer_add(&request->message, bytes.data, bytes.size);
        return true;
    }
    cp_arena arena = {0};
    const pb_message *message = cp_json_read(&arena, request->rpc->request, bytes, fault);
    if (message)
        cp_message_pack(message, &request->message);
    cp_arena_clear(&arena);
    return message != NULL;
}

/* ---- Unary calls ---- */

static bool decode_post(cp_web_request *request, cp_fault *fault)
{
    if (request->json)
        return request->body.size > 0
                   ? read_message(request, cp_buffer_bytes(&request->body), fault)
                   : CP_INVALID_ARGUMENT(fault, "the body is empty: send {} for a request with no fields");
    request->message = cp_buffer_take(&request->body);
    return true;
}

/* A parameter of the query, or `otherwise`. */
static const char *parameter(const cp_web_request *request, const char *name, const char *otherwise)
{
    const cp_form_field *field = cp_form_find(&request->form, name);
    return field ? field->value.data : otherwise;
}

static bool decode_get(cp_web_request *request, cp_fault *fault)
{
    const cp_form_field *field = cp_form_find(&request->form, "message");
    if (!field)
        return CP_INVALID_ARGUMENT(fault, "the query has no parameter \"message\"");
    if (field->value.size == 0 || strcmp(parameter(request, "base64", "0"), "1") != 0)
        return read_message(request, field->value, fault);
    /* From the URL's alphabet, in which padding is optional, to the standard one. */
    size_t size = (field->value.size + 3) / 4 * 4;
    unsigned char *text = memset(cp_arena_alloc(&request->arena, size, 1), '=', size);
    memcpy(text, field->value.data, field->value.size);
    for (size_t i = 0; i < size; i++)
        if (text[i] == '-' || text[i] == '_')
            text[i] = text[i] == '-' ? '+' : '/';
    gnutls_datum_t bytes = {0};
    if (gnutls_base64_decode2(&(gnutls_datum_t){text, (unsigned)size}, &bytes) < 0)
        return CP_INVALID_ARGUMENT(fault, "the parameter \"message\" is not base64");
    bool ok = read_message(request, (cp_bytes){bytes.data, bytes.size}, fault);
    gnutls_free(bytes.data);
    return ok;
}

static void encode_unary(cp_web_request *request, cp_bytes reply)
{
    if (request->json) {
        cp_http_encode_json(request, reply);
        return;
    }
    request->media_type = "application/proto";
    request->out = cp_buffer_take(&request->reply);
}

/* ---- Streams ---- */

static bool decode_stream(cp_web_request *request, cp_fault *fault)
{
    const cp_buffer *body = &request->body;
    uint32_t size = 0;
    if (body->size >= ENVELOPE_BYTES)
        memcpy(&size, body->data + 1, sizeof size);
    if (body->size != (size_t)ntohl(size) + ENVELOPE_BYTES || body->data[0] != 0)
        return CP_INVALID_ARGUMENT(fault, "the body must be one envelope: a zero byte, the message's size in "
                                          "four bytes, and the message");
    return read_message(request, (cp_bytes){body->data + ENVELOPE_BYTES, ntohl(size)}, fault);
}

static size_t open_envelope(cp_buffer *out, char flags)
{
    *cp_buffer_extend(out, ENVELOPE_BYTES) = flags;
    return out->size;
}

static void close_envelope(cp_buffer *out, size_t start)
{
    uint32_t size = htonl((uint32_t)(out->size - start));
    memcpy(out->data + start - sizeof size, &size, sizeof size);
}

static void encode_stream(cp_web_request *request, cp_bytes reply)
{
    size_t start = open_envelope(&request->out, 0);
    if (request->json)
        cp_http_write_json(request, reply, cp_json_write);
    else
        cp_buffer_add(&request->out, reply.data, reply.size);
    close_envelope(&request->out, start);
}

static void end_stream(cp_web_request *request, const cp_fault *fault)
{
    size_t start = open_envelope(&request->out, END_OF_STREAM);
    cp_buffer_add_text(&request->out, fault ? "{\"error\":" : "{");
    if (fault)
        cp_http_write_error(fault, &request->out);
    cp_buffer_add_text(&request->out, "}");
    close_envelope(&request->out, start);
}

/* ---- Choosing ---- */

static const cp_http_codec post_codec = {.decode = decode_post, .encode = encode_unary};
static const cp_http_codec get_codec = {.decode = decode_get, .encode = encode_unary};
static const cp_http_codec stream_codec = {
    .decode = decode_stream, .encode = encode_stream, .end = end_stream, .refuses_in_stream = true};

static bool route_get(cp_web_request *request)
{
    const char *encoding = parameter(request, "encoding", "");
    request->json = strcmp(encoding, "json") == 0;
    request->codec = &get_codec;
    if (!request->json && strcmp(encoding, "proto") != 0)
        return CP_HTTP_REFUSE(request, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE, CP_CODE_INVALID_ARGUMENT,
                              "the query needs encoding=json or encoding=proto");
    if (strcmp(parameter(request, "connect", "v1"), "v1") != 0)
        return CP_INVALID_ARGUMENT(&request->fault, "the parameter \"connect\" must be v1");
    return strcmp(parameter(request, "compression", "identity"), "identity") == 0 ||
           CP_FAIL(&request->fault, CP_CODE_UNIMPLEMENTED, "the parameter \"compression\" must be identity");
}

static bool route_post(cp_web_request *request, bool streams)
{
    const char *json = streams ? "application/connect+json" : "application/json";
    const char *binary = streams ? "application/connect+proto" : "application/proto";
    request->json = cp_http_has_type(request, json);
    request->media_type = request->json ? json : binary;
    request->codec = streams ? &stream_codec : &post_codec;
    if (request->json || cp_http_has_type(request, binary))
        return true;
    cp_http_add_header(request, "Accept-Post",
                       streams ? "application/connect+json, application/connect+proto"
                               : "application/json, application/proto");
    return CP_HTTP_REFUSE(request, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE, CP_CODE_INVALID_ARGUMENT,
                          "send Content-Type: %s or %s, not %s", json, binary,
                          cp_quote(request->content_type).text);
}

static bool read_headers(cp_web_request *request)
{
    const char *version = cp_http_header_of(request, "Connect-Protocol-Version");
    if (version && strcmp(version, "1") != 0)
        return CP_INVALID_ARGUMENT(&request->fault, "Connect-Protocol-Version must be 1, not %s",
                                   cp_quote(version).text);
    const char *timeout = cp_http_header_of(request, "Connect-Timeout-Ms");
    if (!timeout)
        return true;
    uint64_t milliseconds = 0;
    if (strlen(timeout) > MOST_TIMEOUT_DIGITS || !cp_parse_whole(timeout, &milliseconds))
        return CP_INVALID_ARGUMENT(&request->fault, "Connect-Timeout-Ms must be 1 to %d digits, not %s",
                                   MOST_TIMEOUT_DIGITS, cp_quote(timeout).text);
    request->deadline = cp_http_now() + (int64_t)milliseconds;
    return true;
}

bool cp_connect_route(cp_web_request *request, const char *verb)
{
    cp_http_method method = request->http->methods[request->rpc - cp_rpcs];
    return cp_http_allow(request, verb, method.safe && !method.streams ? "GET, POST" : "POST") &&
           (strcmp(verb, "GET") == 0 ? route_get(request) : route_post(request, method.streams)) &&
           read_headers(request);
}
