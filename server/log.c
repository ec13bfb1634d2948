#include "server/log.h"

#include "proto/timestamp.h"

#include <stdio.h>

__attribute__((format(printf, 4, 0))) static void
write_line(const cp_log *log, cp_log_level level, const char *job_id, const char *format, va_list arguments)
{
    if (level < log->least)
        return;
    cp_buffer line = {0};
    cp_buffer_format(&line, "%s %s ", cp_timestamp_now().text, level == CP_LOG_ERROR ? "error" : "info");
    if (job_id)
        cp_text_format(&line, "job %s ", job_id);
    cp_text_vformat(&line, format, arguments);
    cp_buffer_add_text(&line, "\n");
    fputs(line.data, stderr);
    cp_buffer_free(&line);
}

void cp_log_write(const cp_log *log, cp_log_level level, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(log, level, NULL, format, arguments);
    va_end(arguments);
}

void cp_log_job(const cp_log *log, cp_log_level level, const char *job_id, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(log, level, job_id, format, arguments);
    va_end(arguments);
}
