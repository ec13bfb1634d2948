/* What is answered without the service: the dashboard's files, and the health check. */
#include "server/http/routes.h"
#include "server/web/assets.h"

#include <string.h>

static void respond_with_text(cp_http_exchange *exchange, unsigned status, const char *text)
{
    cp_draft draft = {.media_type = "text/plain; charset=utf-8"};
    cp_buffer_add_text(&draft.body, text);
    cp_http_respond_with_draft(exchange, status, draft);
}

static bool answer_health(cp_http_exchange *exchange, cp_fault *fault)
{
    if (exchange->front->stopping)
        return CP_FAIL(fault, CP_CODE_UNAVAILABLE, "the server is stopping");
    respond_with_text(exchange, MHD_HTTP_OK, "ok\n");
    return true;
}

const cp_route cp_route_health = {"GET", "/healthz", .is_public = true, .begin = answer_health};

static bool answer_asset(cp_http_exchange *exchange, cp_fault *fault)
{
    const cp_asset *asset = cp_assets;
    while (asset->path && strcmp(asset->path, exchange->path) != 0)
        asset++;
    if (!asset->path && exchange->id[0])
        return cp_http_refuse_path(exchange, fault);
    if (!asset->path) {
        respond_with_text(
            exchange, MHD_HTTP_NOT_FOUND,
            "This cutpland was built without its dashboard, which needs npm. The jobs are at /v1/jobs.\n");
        return true;
    }
    const char *cached = cp_http_header(exchange->connection, "If-None-Match");
    cp_http_respond(
        exchange, cached && strstr(cached, asset->etag) ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK,
        MHD_create_response_from_buffer(asset->size, (void *)asset->data, MHD_RESPMEM_PERSISTENT));
    MHD_add_response_header(exchange->response, "Content-Type", asset->media_type);
    MHD_add_response_header(exchange->response, "ETag", asset->etag);
    return true;
}

/* They hold no data, and it is the page that asks for a token. */
const cp_route cp_route_page = {"GET", "/", .is_public = true, .is_page = true, .begin = answer_asset};
const cp_route cp_route_asset = {"GET", "/*", .is_public = true, .is_page = true, .begin = answer_asset};
