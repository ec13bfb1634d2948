/* The two things that `cutpland` can be. Each runs until a signal, or only checks its settings. */
#ifndef CUTPLAN_SERVER_DAEMON_ROLES_H
#define CUTPLAN_SERVER_DAEMON_ROLES_H

#include "server/daemon/settings.h"
#include "server/nats/config.h"

/* `nats` is NULL if it has no remote workers. */
bool cp_daemon_serve(const cp_daemon_settings *settings, const cp_nats_config *nats, cp_arena *arena,
                     cp_fault *fault);
bool cp_daemon_work(const cp_daemon_settings *settings, const cp_nats_config *nats, cp_fault *fault);

#endif
