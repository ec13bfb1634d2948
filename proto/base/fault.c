#include "proto/base/fault.h"

#include "proto/base/text.h"

#include <stdio.h>

void cp_fault_set(cp_fault *fault, cp_code code, const char *format, ...)
{
    cp_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    cp_text_vformat(&message, format, arguments);
    va_end(arguments);

    size_t length = cp_utf8_prefix(message.data, sizeof fault->message - 1);
    snprintf(fault->message, sizeof fault->message, "%.*s", (int)length, message.data);
    fault->code = code;
    cp_buffer_free(&message);
}

const char *cp_code_name(cp_code code)
{
    static const char *const names[] = {
        [CP_CODE_OK] = "ok",
        [CP_CODE_CANCELLED] = "canceled",
        [CP_CODE_INVALID_ARGUMENT] = "invalid_argument",
        [CP_CODE_DEADLINE_EXCEEDED] = "deadline_exceeded",
        [CP_CODE_NOT_FOUND] = "not_found",
        [CP_CODE_ALREADY_EXISTS] = "already_exists",
        [CP_CODE_PERMISSION_DENIED] = "permission_denied",
        [CP_CODE_RESOURCE_EXHAUSTED] = "resource_exhausted",
        [CP_CODE_FAILED_PRECONDITION] = "failed_precondition",
        [CP_CODE_UNIMPLEMENTED] = "unimplemented",
        [CP_CODE_INTERNAL] = "internal",
        [CP_CODE_UNAVAILABLE] = "unavailable",
        [CP_CODE_DATA_LOSS] = "data_loss",
        [CP_CODE_UNAUTHENTICATED] = "unauthenticated",
    };
    return code <= CP_CODE_UNAUTHENTICATED && names[code] ? names[code] : "unknown";
}
