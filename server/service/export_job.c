#include "server/service/methods.h"
#include "server/service/origin.h"
#include "storage/formats/export/export.h"

#include <ctype.h>

enum {
    LONGEST_STEM = 60
};

bool cp_export_job_check(cp_call *call, cp_fault *fault)
{
    const pb_export_job_request *request = call->request;
    if (!cp_check_job_id(call, fault))
        return false;
    return cp_export_format_named(request->format, fault) ||
           CP_FAIL_AT(fault, CP_PATH(NULL, "format"), "%s", fault->message);
}

/* Nothing in it needs quoting in a header or a shell. */
static cp_buffer file_name(const pb_job *job, const cp_export_format *format)
{
    cp_buffer name = {0};
    for (const char *at = job->problem_name; *at && name.size < LONGEST_STEM; at++) {
        if (isalnum((unsigned char)*at))
            cp_buffer_add(&name, at, 1);
        else if (name.size > 0 && name.data[name.size - 1] != '-')
            cp_buffer_add_text(&name, "-");
    }
    cp_buffer_format(&name, "%sjob-%s%s", name.size > 0 && name.data[name.size - 1] != '-' ? "-" : "",
                     job->id, format->extension);
    return name;
}

static bool export_job(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_export_job_request *request = call->request;
    const cp_export_format *format = cp_export_format_named(request->format, fault);
    cp_origin origin;
    if (!cp_origin_read(db, call->job_id, &origin, &call->arena, fault))
        return false;
    origin.job->result = origin.result;
    cp_buffer content = {0}, name = file_name(origin.job, format);
    const bool ok = cp_export(format, origin.problem, origin.job, &content, fault);
    if (ok) {
        pb_export_job_response *response = PB_NEW(&call->arena, export_job_response);
        response->content = (ProtobufCBinaryData){content.size, (uint8_t *)content.data};
        response->media_type = cp_arena_text(&call->arena, format->media_type);
        response->file_name = name.data;
        cp_message_pack(&response->base, &call->reply);
    }
    cp_buffer_free(&content);
    cp_buffer_free(&name);
    return ok;
}

void cp_export_job_start(cp_call *call)
{
    cp_call_run(call, call->service->store.files, export_job, cp_call_finish);
}
