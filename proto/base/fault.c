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
