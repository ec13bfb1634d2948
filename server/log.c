#include "server/log.h"

#include "proto/timestamp.h"

#include <stdio.h>

void cp_log_write(const cp_log *log, cp_log_level level, const char *format, ...)
{
    if (level < log->least)
        return;
    cp_buffer line = {0};
    cp_buffer_format(&line, "%s %s ", cp_timestamp_now().text, level == CP_LOG_ERROR ? "error" : "info");
    va_list arguments;
    va_start(arguments, format);
    cp_text_vformat(&line, format, arguments);
    va_end(arguments);
    cp_buffer_add_text(&line, "\n");
    fputs(line.data, stderr);
    cp_buffer_free(&line);
}
