/* A multipart body with the boundary "b", read and then mapped onto each request that a form can give. */
#include "harness.h"
#include "proto/base/text.h"
#include "server/http/form.h"

#include <stdlib.h>
#include <string.h>

bool fuzz_one(cp_bytes input, cp_fault *fault)
{
    cp_arena arena = {0};
    cp_form form = {0};
    bool ok = cp_form_read_multipart(&form, "multipart/form-data; boundary=b", input, &arena, fault) &&
              (cp_form_to_message(&form, PB_TYPE(list_jobs_request), &arena, fault) ||
               cp_form_to_message(&form, PB_TYPE(submit_job_request), &arena, fault) ||
               cp_form_to_message(&form, PB_TYPE(import_problem_request), &arena, fault));
    for (size_t i = 0; i < form.count; i++) {
        cp_bytes value = form.fields[i].value;
        size_t start = (size_t)((const char *)value.data - (const char *)input.data);
        if (start > input.size || value.size > input.size - start)
            abort();
    }
    if (!ok && cp_utf8_span(fault->message, strlen(fault->message)) != strlen(fault->message))
        abort();
    cp_arena_clear(&arena);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    cp_fault fault;
    fuzz_one((cp_bytes){data, size}, &fault);
    return 0;
}
