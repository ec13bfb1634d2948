/* libmicrohttpd's side of a request: taking its body, waiting, and giving its response. */
#include "proto/base/text.h"
#include "server/http/front.h"
#include "server/web/assets.h"

#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>

enum {
    BODY_BUDGET_BYTES = 4 * CP_MAX_MESSAGE_BYTES,
    /* A body this small is taken even when the budget is spent, so that uploads cannot shut polls out. */
    FREE_BODY_BYTES = 4096,
    STREAM_BLOCK_BYTES = 4096,
};

const char *cp_http_header_of(const cp_web_request *request, const char *name)
{
    return MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

static void suspend(cp_web_request *request)
{
    request->suspended = true;
    MHD_suspend_connection(request->connection);
}

void cp_http_wake(cp_web_request *request)
{
    if (request->suspended)
        MHD_resume_connection(request->connection);
    request->suspended = false;
}

static void watch_for_hangup(cp_web_request *request)
{
    int client = MHD_get_connection_info(request->connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    struct epoll_event event = {.events = EPOLLRDHUP | EPOLLONESHOT, .data.ptr = request};
    if (epoll_ctl(request->http->hangups, EPOLL_CTL_ADD, client, &event) == 0)
        request->watched_socket = client;
}

void cp_http_on_hangup(cp_web_request *request)
{
    request->hung_up = true;
    if (request->streams) {
        request->gone = true;
        cp_http_wake(request);
    } else if (!request->suspended) {
        /* libmicrohttpd misses a hang-up that comes along with data, and would hold the body until its
         * idle time is up. The client may only have finished sending, so what is left is still read. */
        MHD_set_connection_option(request->connection, MHD_CONNECTION_OPTION_TIMEOUT, 1U);
    }
}

static ssize_t read_stream(void *context, uint64_t position, char *block, size_t room)
{
    (void)position;
    cp_web_request *request = context;
    if (request->gone)
        return MHD_CONTENT_READER_END_WITH_ERROR;
    if (request->sending.size == 0) {
        if (request->complete)
            return MHD_CONTENT_READER_END_OF_STREAM;
        suspend(request);
        return 0;
    }
    size_t left = request->sending.size - request->sent;
    size_t size = left < room ? left : room;
    memcpy(block, request->sending.data + request->sent, size);
    request->sent += size;
    if (size == left) {
        cp_buffer_free(&request->sending);
        request->sent = 0;
        cp_http_relay_advance(request);
    }
    return (ssize_t)size;
}

static enum MHD_Result respond_whole(cp_web_request *request)
{
    const cp_asset *asset = request->asset;
    if (asset)
        return cp_http_respond(request, MHD_create_response_from_buffer(asset->size, (void *)asset->data,
                                                                        MHD_RESPMEM_PERSISTENT));
    cp_buffer body = cp_buffer_take(&request->out);
    return cp_http_respond(request,
                           MHD_create_response_from_buffer(body.size, body.data, MHD_RESPMEM_MUST_FREE));
}

static bool has_room(cp_web_request *request, uint64_t more)
{
    if (more > CP_MAX_MESSAGE_BYTES - request->body_bytes)
        return CP_HTTP_REFUSE(request, MHD_HTTP_CONTENT_TOO_LARGE, CP_CODE_RESOURCE_EXHAUSTED,
                              "the body is larger than %d MiB", CP_MAX_MESSAGE_BYTES >> 20);
    if (request->body_bytes + more <= FREE_BODY_BYTES ||
        request->http->body_bytes + more <= BODY_BUDGET_BYTES)
        return true;
    cp_http_add_header(request, "Retry-After", "1");
    return CP_HTTP_REFUSE(request, 0, CP_CODE_UNAVAILABLE,
                          "the server is busy with other uploads: try again");
}

static void drop_body(cp_web_request *request)
{
    request->http->body_bytes -= request->body_bytes;
    request->body_bytes = 0;
    cp_buffer_free(&request->body);
}

static enum MHD_Result take_body(cp_web_request *request, const char *data, size_t size)
{
    if (!request->complete && !has_room(request, size)) {
        drop_body(request);
        cp_http_refuse(request);
    }
    if (request->complete) {
        /* libmicrohttpd cannot answer in the middle of a body, so the rest is skipped, within reason. */
        request->discarded_bytes += size;
        return request->discarded_bytes <= CP_MAX_MESSAGE_BYTES ? MHD_YES : MHD_NO;
    }
    cp_buffer_add(&request->body, data, size);
    request->body_bytes += size;
    request->http->body_bytes += size;
    return MHD_YES;
}

static enum MHD_Result add_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                     size_t name_size, const char *value, size_t size)
{
    (void)kind;
    cp_web_request *request = context;
    cp_arena *arena = &request->arena;
    cp_form_field field = {.name = cp_arena_copy(arena, name, name_size),
                           .value = {cp_arena_copy(arena, value ? value : "", size), size}};
    if (name_size > 0 || size > 0)
        cp_form_add(&request->form, field, arena);
    return MHD_YES;
}

static enum MHD_Result begin(cp_web_request *request, const char *verb, const char *path)
{
    MHD_get_connection_values_n(request->connection, MHD_GET_ARGUMENT_KIND, add_parameter, request);
    const char *type = cp_http_header_of(request, "Content-Type");
    request->content_type = cp_arena_text(&request->arena, type ? type : "");
    const char *declared = cp_http_header_of(request, "Content-Length");
    uint64_t length = 0;
    bool has_body = (declared && cp_parse_whole(declared, &length) && length > 0) ||
                    cp_http_header_of(request, "Transfer-Encoding");

    if (!cp_http_guard(request, verb, path) || !cp_http_route(request, verb, path) ||
        !has_room(request, length))
        cp_http_refuse(request);
    /* An answer at this point leaves the body unread and closes the connection. With no body it is put
     * off until the next callback, which keeps the connection open. */
    if (request->complete)
        return has_body ? respond_whole(request) : MHD_YES;
    if (has_body || request->codec->end)
        watch_for_hangup(request);
    return MHD_YES;
}

enum MHD_Result cp_http_on_request(void *context, struct MHD_Connection *connection, const char *path,
                                   const char *verb, const char *version, const char *data, size_t *size,
                                   void **slot)
{
    (void)version;
    cp_http *http = context;
    cp_web_request *request = *slot;
    if (atomic_load(&http->dropping) || (request && request->gone))
        return MHD_NO;
    if (!request) {
        *slot = request = cp_must_alloc(1, sizeof *request);
        request->http = http;
        request->connection = connection;
        request->watched_socket = -1;
        LIST_INSERT_HEAD(&http->requests, request, link);
        return begin(request, verb, path);
    }
    if (*size > 0) {
        size_t taken = *size;
        *size = 0;
        return take_body(request, data, taken);
    }
    if (request->responded)
        return MHD_YES;
    if (!request->received && !request->complete) {
        request->received = true;
        request->streams = request->codec->end != NULL;
        if (request->streams && request->hung_up)
            return MHD_NO;
        cp_http_relay_start(request);
    }
    if (request->streams && !request->converting)
        return cp_http_respond(request,
                               MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, STREAM_BLOCK_BYTES,
                                                                 read_stream, request, NULL));
    if (request->complete)
        return respond_whole(request);
    suspend(request);
    return MHD_YES;
}

void cp_http_on_completed(void *context, struct MHD_Connection *connection, void **slot,
                          enum MHD_RequestTerminationCode reason)
{
    (void)connection;
    (void)reason;
    const cp_http *http = context;
    cp_web_request *request = *slot;
    if (!request)
        return;
    *slot = NULL;
    if (request->watched_socket >= 0)
        epoll_ctl(http->hangups, EPOLL_CTL_DEL, request->watched_socket, NULL);
    request->connection = NULL;
    request->suspended = false;
    request->gone = true;
    cp_http_relay_advance(request);
}
