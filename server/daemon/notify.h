/* systemd's readiness protocol, which is one datagram for each change of state. */
#ifndef CUTPLAN_SERVER_DAEMON_NOTIFY_H
#define CUTPLAN_SERVER_DAEMON_NOTIFY_H

#include "server/log.h"

/* Sends a state such as READY=1 to $NOTIFY_SOCKET, if that is set. A failure is only logged. */
void cp_notify(const cp_log *log, const char *state);

#endif
