#include "server/http/routes.h"

#include "proto/base/text.h"
#include "proto/json/json.h"

#include <string.h>

/* The first that fits is taken. */
static const cp_route *const routes[] = {&cp_route_connect,    &cp_route_get_job,    &cp_route_list_jobs,
                                         &cp_route_job_events, &cp_route_export_job, &cp_route_import,
                                         &cp_route_upload_job, &cp_route_metrics,    &cp_route_health,
                                         &cp_route_page,       &cp_route_asset};

static bool matches(const char *pattern, const char *path, cp_bytes *starred)
{
    for (; *pattern; pattern++) {
        if (*pattern == '*') {
            *starred = (cp_bytes){path, strcspn(path, "/")};
            if (starred->size == 0)
                return false;
            path += starred->size;
        } else if (*pattern != *path++) {
            return false;
        }
    }
    return *path == '\0';
}

static const cp_rpc *rpc_at(const char *path)
{
    for (const cp_rpc *rpc = cp_rpcs; rpc < cp_rpcs + CP_RPC_COUNT; rpc++)
        if (strcmp(rpc->path, path) == 0)
            return rpc;
    return NULL;
}

bool cp_route_find(cp_http_exchange *exchange, cp_fault *fault)
{
    const char *allowed = NULL;
    for (size_t i = 0; i < CP_COUNT(routes); i++) {
        const cp_route *route = routes[i];
        cp_bytes starred = {"", 0};
        if (!matches(route->pattern, exchange->path, &starred))
            continue;
        if (!route->method || strcmp(route->method, exchange->method) == 0) {
            exchange->route = route;
            exchange->rpc = route->rpc ? route->rpc : rpc_at(exchange->path);
            exchange->id = cp_arena_copy(&exchange->arena, starred.data, starred.size);
            return true;
        }
        allowed = allowed && strcmp(allowed, route->method) != 0 ? "GET, POST" : route->method;
    }
    return allowed ? cp_http_refuse_method(exchange, allowed, fault) : cp_http_refuse_path(exchange, fault);
}

bool cp_http_refuse_method(cp_http_exchange *exchange, const char *allowed, cp_fault *fault)
{
    exchange->status = MHD_HTTP_METHOD_NOT_ALLOWED;
    exchange->allowed = allowed;
    return CP_FAIL(fault, CP_CODE_UNIMPLEMENTED, "%s takes %s, not %s", cp_quote(exchange->path).text,
                   allowed, cp_quote(exchange->method).text);
}

bool cp_http_refuse_path(cp_http_exchange *exchange, cp_fault *fault)
{
    exchange->status = MHD_HTTP_NOT_FOUND;
    return CP_FAIL(fault, CP_CODE_UNIMPLEMENTED, "this server has nothing at %s",
                   cp_quote(exchange->path).text);
}

void *cp_http_unpack(const cp_http_exchange *exchange, cp_bytes reply, cp_arena *arena, cp_fault *fault)
{
    void *message = cp_message_unpack(arena, exchange->rpc->reply, reply);
    if (!message)
        cp_fault_set(fault, CP_CODE_DATA_LOSS, "the stored %s is damaged", exchange->rpc->reply->short_name);
    return message;
}

void cp_http_draft_json(cp_http_exchange *exchange, const pb_message *message)
{
    exchange->draft.media_type = "application/json";
    cp_json_write(message, &exchange->draft.body);
    cp_buffer_add_text(&exchange->draft.body, "\n");
}

bool cp_http_encode_json(cp_http_exchange *exchange, cp_bytes reply, cp_fault *fault)
{
    const pb_message *message = cp_http_unpack(exchange, reply, &exchange->arena, fault);
    if (message)
        cp_http_draft_json(exchange, message);
    return message != NULL;
}

/* A stream may go on for days, so its messages are not left in the exchange's arena. */
bool cp_http_write_line(const cp_http_exchange *exchange, cp_bytes reply, cp_buffer *out, cp_fault *fault)
{
    cp_arena scratch = {0};
    const pb_message *message = cp_http_unpack(exchange, reply, &scratch, fault);
    if (message)
        cp_json_write_line(message, out);
    cp_arena_clear(&scratch);
    return message != NULL;
}
