#include "proto/path.h"
#include "server/service/methods.h"
#include "storage/db/sweeps.h"

bool cp_get_sweep_check(cp_call *call, cp_fault *fault)
{
    const pb_get_sweep_request *request = call->request;
    return request->id[0] != '\0' || CP_FAIL_AT(fault, CP_PATH(NULL, "id"), "is required");
}

cp_job_id cp_job_of_point(const pb_sweep_point *point)
{
    cp_job_id id = 0;
    cp_fault ignored;
    return point->job && cp_job_id_parse(point->job_id, &id, &ignored) ? id : 0;
}

void cp_reply_with_sweep(cp_call *call, pb_sweep *sweep)
{
    for (size_t i = 0; i < sweep->n_points; i++)
        if (sweep->points[i]->job)
            cp_add_progress(call->service, cp_job_of_point(sweep->points[i]), sweep->points[i]->job);
    cp_call_reply(call, &sweep->base);
}

static bool read_sweep(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_get_sweep_request *request = call->request;
    cp_sweep_id id = 0;
    if (cp_sweep_id_parse(request->id, &id, fault))
        call->state = cp_db_get_sweep(db, id, &call->arena, fault);
    return call->state != NULL;
}

static void on_read(cp_call *call)
{
    cp_reply_with_sweep(call, call->state);
}

void cp_get_sweep_start(cp_call *call)
{
    cp_call_run(call, call->service->store.polls, read_sweep, on_read);
}
