/* The log: one line per event, on stderr. Any thread may write to it. */
#ifndef CUTPLAN_SERVER_LOG_H
#define CUTPLAN_SERVER_LOG_H

#include <stdbool.h>

typedef enum cp_log_level {
    CP_LOG_INFO,
    CP_LOG_WARNING,
    CP_LOG_ERROR,
} cp_log_level;

typedef struct cp_log {
    cp_log_level least; /* lines below this level are dropped */
    bool json;          /* each line is an object of time, level, message and perhaps job */
} cp_log;

const char *cp_log_level_name(cp_log_level level);

/* Control characters are escaped, so users' text can neither forge a line nor drive a terminal. */
void cp_log_write(const cp_log *log, cp_log_level level, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* The same, about one job. */
void cp_log_job(const cp_log *log, cp_log_level level, const char *job_id, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
