/* Turns the operator's settings into the listener's, and refuses those that are unsafe. */
#ifndef CUTPLAN_SERVER_DAEMON_ACCESS_H
#define CUTPLAN_SERVER_DAEMON_ACCESS_H

#include "server/daemon/settings.h"
#include "server/rpc/listener.h"

/* Reads the keys and tokens, and binds nothing. */
bool cp_access_configure(const cp_daemon_settings *settings, cp_listener_config *config, cp_arena *arena,
                         cp_fault *fault);
/* For a file that holds a secret. `path` may be NULL. */
void cp_warn_if_public(const cp_log *log, const char *path);
/* For example "TLS, tokens". The caller frees it. */
cp_buffer cp_access_describe(const cp_listener_config *config, const char *address);

#endif
