#include "proto/base/text.h"
#include "proto/path.h"
#include "server/service/methods.h"
#include "storage/db/backup.h"

bool cp_backup_database_check(cp_call *call, cp_fault *fault)
{
    const pb_backup_database_request *request = call->request;
    return request->path[0] == '/' ||
           CP_FAIL_AT(fault, CP_PATH(NULL, "path"), "must be absolute, not %s", cp_quote(request->path).text);
}

static bool copy(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_backup_database_request *request = call->request;
    pb_backup_database_response *reply = call->state = PB_NEW(&call->arena, backup_database_response);
    return cp_db_backup(db, request->path, &call->service->stop_posted, &reply->size_bytes, fault);
}

static void on_copied(cp_call *call)
{
    const pb_backup_database_request *request = call->request;
    cp_log_write(&call->service->log, CP_LOG_INFO, "backed up to %s", request->path);
    cp_call_reply(call, call->state);
}

void cp_backup_database_start(cp_call *call)
{
    cp_call_run(call, call->service->store.backups, copy, on_copied);
}
