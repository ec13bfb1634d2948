#include "proto/validate.h"
#include "server/service/methods.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_PAGE_SIZE = 50,
    MAX_PAGE_SIZE = 1000,
};

typedef struct listing {
    int page_size;
    cp_job_id before;
    cp_job_id *ids; /* of the jobs in the response */
    pb_list_jobs_response *response;
} listing;

/* A token is the id that the next page starts below, and a digest of that and the filters, which
 * shows up a token that is damaged or is from another query. */
static char *make_token(const pb_list_jobs_request *request, cp_job_id before, cp_arena *arena)
{
    pb_list_jobs_request filters = *request;
    filters.page_size = 0;
    filters.page_token = NULL;
    cp_buffer bytes = {0};
    cp_buffer_format(&bytes, "%" PRId64 ":", before);
    cp_message_pack(&filters.base, &bytes);

    char token[32];
    snprintf(token, sizeof token, "%" PRIx64 "-%.12s", (uint64_t)before,
             cp_digest_of(cp_buffer_bytes(&bytes)).text);
    cp_buffer_free(&bytes);
    return cp_arena_text(arena, token);
}

bool cp_list_jobs_check(cp_call *call, cp_fault *fault)
{
    pb_list_jobs_request *request = call->request;
    if (request->page_size < 0)
        return CP_FAIL_AT(fault, CP_PATH(NULL, "page_size"), "must not be negative");
    if (!cp_validate_labels(&request->base, &call->arena, fault))
        return false;

    listing *state = call->state = cp_arena_alloc(&call->arena, 1, sizeof(listing));
    state->page_size = request->page_size == 0 ? DEFAULT_PAGE_SIZE : request->page_size;
    if (state->page_size > MAX_PAGE_SIZE)
        state->page_size = MAX_PAGE_SIZE;
    state->before = INT64_MAX;
    if (request->page_token[0] == '\0')
        return true;
    state->before = strtoll(request->page_token, NULL, 16);
    return strcmp(request->page_token, make_token(request, state->before, &call->arena)) == 0 ||
           CP_FAIL_AT(fault, CP_PATH(NULL, "page_token"),
                      "is not a next_page_token from a list with these filters");
}

static bool read_page(cp_call *call, cp_db *db, cp_fault *fault)
{
    listing *state = call->state;
    /* One more than a page, to learn whether there is another. */
    int limit = state->page_size + 1;
    int count = 0;
    state->ids = cp_arena_alloc(&call->arena, (size_t)limit, sizeof(cp_job_id));
    if (!cp_db_list_jobs(db, call->request, state->before, limit, state->ids, &count, fault))
        return false;

    pb_list_jobs_response *response = state->response = PB_NEW(&call->arena, list_jobs_response);
    if (count == limit) {
        count--;
        response->next_page_token = make_token(call->request, state->ids[count - 1], &call->arena);
    }
    response->n_jobs = (size_t)count;
    response->jobs = cp_arena_alloc(&call->arena, response->n_jobs, sizeof(pb_job *));
    for (int i = 0; i < count; i++) {
        response->jobs[i] = cp_db_get_job(db, state->ids[i], &call->arena, fault);
        if (!response->jobs[i])
            return false;
    }
    return true;
}

static void on_read(cp_call *call)
{
    const listing *state = call->state;
    for (size_t i = 0; i < state->response->n_jobs; i++)
        cp_add_progress(call->service, state->ids[i], state->response->jobs[i]);
    cp_call_reply(call, &state->response->base);
}

void cp_list_jobs_start(cp_call *call)
{
    cp_call_run(call, call->service->store.polls, read_page, on_read);
}
