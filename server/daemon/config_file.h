/* The config file: lines of `name = value`, with the names of the flags. */
#ifndef CUTPLAN_SERVER_DAEMON_CONFIG_FILE_H
#define CUTPLAN_SERVER_DAEMON_CONFIG_FILE_H

#include "server/daemon/settings.h"

/* Applies the lines of settings->config, except those for flags that `arguments` has. */
bool cp_config_file_apply(cp_daemon_settings *settings, const cp_arguments *arguments, cp_arena *arena,
                          cp_fault *fault);

#endif
