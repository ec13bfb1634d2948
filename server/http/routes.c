/* Which path is what. */
#include "proto/base/text.h"
#include "server/http/front.h"
#include "server/web/assets.h"

#include <string.h>
#include <strings.h>

#define PLAIN_TEXT "text/plain; charset=utf-8"
#define SERVICE "/cutplan.v1.PlannerService/"
#define JOB_PREFIX "/v1/jobs/"

bool cp_http_allow(cp_web_request *request, const char *verb, const char *allowed)
{
    for (const char *at = allowed; *at; at += strspn(at, ", ")) {
        size_t length = strcspn(at, ",");
        if (strlen(verb) == length && strncmp(at, verb, length) == 0)
            return true;
        at += length;
    }
    cp_http_add_header(request, "Allow", allowed);
    return CP_HTTP_REFUSE(request, MHD_HTTP_METHOD_NOT_ALLOWED, CP_CODE_UNIMPLEMENTED,
                          "this path takes %s, not %s", allowed, cp_quote(verb).text);
}

bool cp_http_has_type(const cp_web_request *request, const char *media_type)
{
    size_t length = strcspn(request->content_type, "; \t");
    return length == strlen(media_type) && strncasecmp(request->content_type, media_type, length) == 0;
}

static bool say(cp_web_request *request, const char *verb, unsigned status, const char *text)
{
    if (!cp_http_allow(request, verb, "GET, HEAD"))
        return false;
    request->status = status;
    request->media_type = PLAIN_TEXT;
    cp_buffer_add_text(&request->out, text);
    request->complete = true;
    return true;
}

static bool serve_asset(cp_web_request *request, const char *verb, const cp_asset *asset)
{
    if (!cp_http_allow(request, verb, "GET, HEAD"))
        return false;
    const char *known = cp_http_header_of(request, "If-None-Match");
    if (known && (strstr(known, asset->etag) || strcmp(known, "*") == 0))
        request->status = MHD_HTTP_NOT_MODIFIED;
    cp_http_add_header(request, "ETag", asset->etag);
    request->media_type = asset->media_type;
    request->asset = asset;
    request->complete = true;
    return true;
}

static const cp_rpc *method_at(const char *path)
{
    for (size_t i = 0; i < CP_RPC_COUNT; i++)
        if (strcmp(path, cp_rpcs[i].path) == 0)
            return &cp_rpcs[i];
    return NULL;
}

static bool use(cp_web_request *request, const cp_rpc *rpc, const cp_http_codec *codec)
{
    if (!rpc)
        return CP_FAIL(&request->fault, CP_CODE_UNIMPLEMENTED,
                       "this server lacks the method behind this path");
    request->rpc = rpc;
    request->codec = codec;
    return cp_http_admit(request, rpc);
}

static bool refuse_path(cp_web_request *request, const char *path)
{
    bool method = strncmp(path, "/cutplan.", strlen("/cutplan.")) == 0;
    return CP_HTTP_REFUSE(request, MHD_HTTP_NOT_FOUND, method ? CP_CODE_UNIMPLEMENTED : CP_CODE_NOT_FOUND,
                          "this server has no %s %s", method ? "method" : "path", cp_quote(path).text);
}

static bool route_events(cp_web_request *request, const char *verb)
{
    if (!cp_http_allow(request, verb, "GET") ||
        !use(request, &cp_rpcs[CP_RPC_WATCH_JOB], &cp_http_events_codec))
        return false;
    request->media_type = "text/event-stream";
    /* An EventSource comes back after every ending, until it is told that there is no content. */
    const char *last = cp_http_header_of(request, "Last-Event-ID");
    if (last && strcmp(last, "end") == 0) {
        request->status = MHD_HTTP_NO_CONTENT;
        request->complete = true;
    }
    return true;
}

static bool route_job(cp_web_request *request, const char *verb, const char *path)
{
    const char *id = path + strlen(JOB_PREFIX);
    size_t length = strcspn(id, "/");
    const char *rest = id + length;
    cp_form_field field = {.name = "id", .value = {cp_arena_copy(&request->arena, id, length), length}};
    cp_form_add(&request->form, field, &request->arena);
    if (strcmp(rest, "/events") == 0)
        return route_events(request, verb);
    if (strcmp(rest, "/export") == 0)
        return cp_http_allow(request, verb, "GET, HEAD") &&
               use(request, method_at(SERVICE "ExportJob"), &cp_http_export_codec);
    if (rest[0] != '\0')
        return refuse_path(request, path);
    return cp_http_allow(request, verb, "GET, HEAD") &&
           use(request, &cp_rpcs[CP_RPC_GET_JOB], &cp_http_query_codec);
}

static bool route_jobs(cp_web_request *request, const char *verb)
{
    if (!cp_http_allow(request, verb, "GET, HEAD, POST"))
        return false;
    if (strcmp(verb, "POST") != 0)
        return use(request, &cp_rpcs[CP_RPC_LIST_JOBS], &cp_http_query_codec);
    /* The role of the second call is checked first, so that nothing is imported in vain. */
    return use(request, &cp_rpcs[CP_RPC_SUBMIT_JOB], &cp_http_submit_codec) &&
           use(request, method_at(SERVICE "ImportProblem"), &cp_http_submit_codec);
}

static bool find_route(cp_web_request *request, const char *verb, const char *path)
{
    request->rpc = method_at(path);
    if (request->rpc)
        return cp_connect_route(request, verb) && cp_http_admit(request, request->rpc);
    if (strncmp(path, JOB_PREFIX, strlen(JOB_PREFIX)) == 0)
        return route_job(request, verb, path);
    if (strcmp(path, "/v1/jobs") == 0)
        return route_jobs(request, verb);
    if (strcmp(path, "/v1/import") == 0)
        return cp_http_allow(request, verb, "POST") &&
               use(request, method_at(SERVICE "ImportProblem"), &cp_http_import_codec);
    if (strcmp(path, "/healthz") == 0)
        return request->http->stopping ? say(request, verb, MHD_HTTP_SERVICE_UNAVAILABLE, "stopping\n")
                                       : say(request, verb, MHD_HTTP_OK, "ok\n");
    for (const cp_asset *asset = cp_assets; asset->path; asset++)
        if (strcmp(path, asset->path) == 0)
            return serve_asset(request, verb, asset);
    if (strcmp(path, "/") == 0)
        return say(request, verb, MHD_HTTP_OK, "This build of cutpland has no dashboard. Try /v1/jobs.\n");
    return refuse_path(request, path);
}

static bool check_encoding(cp_web_request *request, const char *header, const char *answer)
{
    const char *encoding = cp_http_header_of(request, header);
    if (!encoding || strcasecmp(encoding, "identity") == 0)
        return true;
    cp_http_add_header(request, answer, "identity");
    return CP_FAIL(&request->fault, CP_CODE_UNIMPLEMENTED, "%s %s is not supported: only identity is", header,
                   cp_quote(encoding).text);
}

bool cp_http_route(cp_web_request *request, const char *verb, const char *path)
{
    return request->complete ||
           (find_route(request, verb, path) &&
            (request->complete ||
             (check_encoding(request, "Content-Encoding", "Accept-Encoding") &&
              check_encoding(request, "Connect-Content-Encoding", "Connect-Accept-Encoding"))));
}
