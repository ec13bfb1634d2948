#include "server/log.h"

#include "proto/timestamp.h"

#include <stdio.h>

const char *cp_log_level_name(cp_log_level level)
{
    static const char *const names[] = {
        [CP_LOG_INFO] = "info", [CP_LOG_WARNING] = "warning", [CP_LOG_ERROR] = "error"};
    return names[level];
}

/* `text` is UTF-8 with no control characters, which leaves JSON two characters to escape. */
static void add_member(cp_buffer *line, const char *name, const char *text)
{
    cp_buffer_format(line, ",\"%s\":\"", name);
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            cp_buffer_add_text(line, "\\");
        cp_buffer_add(line, text, 1);
    }
    cp_buffer_add_text(line, "\"");
}

__attribute__((format(printf, 4, 0))) static void
write_line(const cp_log *log, cp_log_level level, const char *job_id, const char *format, va_list arguments)
{
    if (level < log->least)
        return;
    cp_buffer job = {0};
    cp_buffer message = {0};
    cp_buffer line = {0};
    if (job_id)
        cp_text_add(&job, job_id);
    cp_buffer_extend(&message, 0);
    cp_text_vformat(&message, format, arguments);
    if (log->json) {
        cp_buffer_format(&line, "{\"time\":\"%s\"", cp_timestamp_now().text);
        add_member(&line, "level", cp_log_level_name(level));
        if (job.data)
            add_member(&line, "job", job.data);
        add_member(&line, "message", message.data);
        cp_buffer_add_text(&line, "}\n");
    } else {
        cp_buffer_format(&line, "%s %s ", cp_timestamp_now().text, cp_log_level_name(level));
        if (job.data)
            cp_buffer_format(&line, "job %s ", job.data);
        cp_buffer_format(&line, "%s\n", message.data);
    }
    fputs(line.data, stderr);
    cp_buffer_free(&line);
    cp_buffer_free(&message);
    cp_buffer_free(&job);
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
