/* The signals that stop the daemon. */
#ifndef CUTPLAN_SERVER_DAEMON_SIGNALS_H
#define CUTPLAN_SERVER_DAEMON_SIGNALS_H

#include "server/log.h"

/* Before any other thread starts, so that they all inherit it and only cp_signals_await sees them. */
void cp_signals_block(void);
/* Tells systemd that the daemon is ready, waits for SIGTERM or SIGINT, and tells it of that. */
void cp_signals_await(const cp_log *log);

#endif
