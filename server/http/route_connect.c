/* Every method of the API, by the Connect protocol: unary calls by POST or GET, and server streams. */
#include "proto/base/base64.h"
#include "proto/base/text.h"
#include "proto/json/json.h"
#include "server/http/routes.h"

#include <arpa/inet.h>
#include <string.h>

/* Each message of a stream follows a byte of flags and four of length. */
enum {
    ENVELOPE_BYTES = 5,
    END_OF_STREAM = 2,
    LONGEST_TIMEOUT_DIGITS = 10
};

static bool is_get(const cp_http_exchange *exchange)
{
    return strcmp(exchange->method, "GET") == 0;
}

static const char *parameter(const cp_http_exchange *exchange, const char *name, const char *otherwise)
{
    const cp_buffer *value = cp_upload_find(&exchange->upload, name);
    return value ? value->data : otherwise;
}

static const char *header(const cp_http_exchange *exchange, const char *name, const char *otherwise)
{
    const char *value = cp_http_header(exchange->connection, name);
    return value ? value : otherwise;
}

static bool choose_codec(cp_http_exchange *exchange, cp_fault *fault)
{
    const bool streams = exchange->rpc->streams;
    const char *json = streams ? "application/connect+json" : "application/json";
    const char *binary = streams ? "application/connect+proto" : "application/proto";
    const char *encoding = parameter(exchange, "encoding", "");
    exchange->is_binary =
        is_get(exchange) ? strcmp(encoding, "proto") == 0 : cp_http_has_type(exchange->connection, binary);
    if (exchange->is_binary ||
        (is_get(exchange) ? strcmp(encoding, "json") == 0 : cp_http_has_type(exchange->connection, json))) {
        exchange->outflow.media_type = exchange->is_binary ? binary : json;
        exchange->faults_in_stream = streams;
        return true;
    }
    exchange->status = MHD_HTTP_UNSUPPORTED_MEDIA_TYPE;
    if (is_get(exchange))
        return CP_INVALID_ARGUMENT(
            fault, "a GET needs encoding=json or encoding=proto, and the request as message=");
    return CP_INVALID_ARGUMENT(fault, "the Content-Type must be %s or %s%s", json, binary,
                               streams ? "; for a plain stream, GET /v1/jobs/ID/events" : "");
}

static bool check_protocol(cp_http_exchange *exchange, cp_fault *fault)
{
    if (strcmp(header(exchange, "Connect-Protocol-Version", "1"), "1") != 0 ||
        strcmp(parameter(exchange, "connect", "v1"), "v1") != 0)
        return CP_INVALID_ARGUMENT(fault, "this server speaks version 1 of the Connect protocol");
    if (strcmp(header(exchange, "Connect-Content-Encoding", parameter(exchange, "compression", "identity")),
               "identity") != 0)
        return CP_FAIL(fault, CP_CODE_UNIMPLEMENTED, "the only compression supported is identity");
    const char *timeout = header(exchange, "Connect-Timeout-Ms", NULL);
    uint64_t milliseconds = 0;
    if (timeout && (strlen(timeout) > LONGEST_TIMEOUT_DIGITS || !cp_parse_whole(timeout, &milliseconds)))
        return CP_INVALID_ARGUMENT(fault, "Connect-Timeout-Ms must be up to %d digits",
                                   LONGEST_TIMEOUT_DIGITS);
    exchange->deadline = timeout ? uv_now(&exchange->front->main.loop) + milliseconds : 0;
    return true;
}

static bool begin(cp_http_exchange *exchange, cp_fault *fault)
{
    const cp_rpc *rpc = exchange->rpc;
    if (!rpc)
        return cp_http_refuse_path(exchange, fault);
    const bool takes_get = rpc->access == CP_ACCESS_READ_ONLY && !rpc->streams;
    if (strcmp(exchange->method, "POST") != 0 && !(takes_get && is_get(exchange)))
        return cp_http_refuse_method(exchange, takes_get ? "GET, POST" : "POST", fault);
    return choose_codec(exchange, fault) && check_protocol(exchange, fault);
}

static bool find_message(cp_http_exchange *exchange, cp_bytes *message, cp_fault *fault)
{
    if (is_get(exchange)) {
        const cp_buffer *given = cp_upload_find(&exchange->upload, "message");
        if (!given)
            return CP_INVALID_ARGUMENT(fault, "a GET needs the request as message=");
        *message = cp_buffer_bytes(given);
        return strcmp(parameter(exchange, "base64", "0"), "1") != 0 ||
               cp_base64_decode(*message, &exchange->arena, message) ||
               CP_INVALID_ARGUMENT(fault, "message is not base64");
    }
    *message = cp_buffer_bytes(&exchange->upload.body);
    if (!exchange->rpc->streams)
        return true;
    const char *envelope = message->data;
    uint32_t length = 0;
    if (message->size >= ENVELOPE_BYTES)
        memcpy(&length, envelope + 1, sizeof length);
    if (message->size != (size_t)ntohl(length) + ENVELOPE_BYTES || envelope[0] != 0)
        return CP_INVALID_ARGUMENT(fault, "the body must be one uncompressed message in its envelope");
    *message = (cp_bytes){envelope + ENVELOPE_BYTES, ntohl(length)};
    return true;
}

static bool decode(cp_http_exchange *exchange, cp_fault *fault)
{
    cp_bytes bytes = {0};
    if (!find_message(exchange, &bytes, fault))
        return false;
    if (exchange->is_binary) {
        cp_buffer_add(&exchange->request, bytes.data, bytes.size);
        return true;
    }
    cp_arena scratch = {0};
    const pb_message *request = cp_json_read(&scratch, exchange->rpc->request, bytes, fault);
    if (request)
        cp_message_pack(request, &exchange->request);
    cp_arena_clear(&scratch);
    return request != NULL;
}

/* `out` holds room for the envelope, and then the message. */
static void seal(cp_buffer *out, char flags)
{
    const uint32_t length = htonl((uint32_t)(out->size - ENVELOPE_BYTES));
    out->data[0] = flags;
    memcpy(out->data + 1, &length, sizeof length);
}

static bool encode(cp_http_exchange *exchange, cp_bytes reply, cp_fault *fault)
{
    const bool streams = exchange->rpc->streams;
    if (!exchange->is_binary && !streams)
        return cp_http_encode_json(exchange, reply, fault);
    cp_buffer *body = &exchange->draft.body;
    exchange->draft.media_type = exchange->outflow.media_type;
    cp_buffer_extend(body, streams ? ENVELOPE_BYTES : 0);
    if (exchange->is_binary)
        cp_buffer_add(body, reply.data, reply.size);
    else if (!cp_http_write_line(exchange, reply, body, fault))
        return false;
    if (streams)
        seal(body, 0);
    return true;
}

static void end(const cp_fault *fault, cp_buffer *out)
{
    cp_buffer_extend(out, ENVELOPE_BYTES);
    cp_buffer_add_text(out, fault ? "{\"error\": " : "{");
    if (fault)
        cp_http_write_fault(fault, out);
    cp_buffer_add_text(out, "}");
    seal(out, END_OF_STREAM);
}

const cp_route cp_route_connect = {.pattern = "/cutplan.v1.PlannerService/*",
                                   .begin = begin,
                                   .decode = decode,
                                   .encode = encode,
                                   .end = end};
