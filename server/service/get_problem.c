#include "proto/path.h"
#include "server/service/methods.h"

bool cp_get_problem_check(cp_call *call, cp_fault *fault)
{
    const pb_get_problem_request *request = call->request;
    return request->id[0] != '\0' || CP_FAIL_AT(fault, CP_PATH(NULL, "id"), "is required");
}

/* The stored form is already the reply. */
static bool read_problem(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_get_problem_request *request = call->request;
    return cp_db_get_problem(db, request->id, &call->reply, fault);
}

void cp_get_problem_start(cp_call *call)
{
    cp_call_run(call, call->service->store.bulk, read_problem, cp_call_finish);
}
