/* Turns the operator's settings into those for NATS, and refuses any that are unsafe. */
#ifndef CUTPLAN_SERVER_DAEMON_NATS_ACCESS_H
#define CUTPLAN_SERVER_DAEMON_NATS_ACCESS_H

#include "server/daemon/settings.h"
#include "server/nats/config.h"

/* Reads the secrets, and connects to nothing. */
bool cp_nats_configure(const cp_daemon_settings *settings, cp_nats_config *config, cp_arena *arena,
                       cp_fault *fault);

#endif
