/* The flags that say how to reach the daemon, and as whom. */
#ifndef CUTPLAN_SERVER_CLI_CONNECTION_FLAGS_H
#define CUTPLAN_SERVER_CLI_CONNECTION_FLAGS_H

#include "server/cli/flags.h"

typedef struct cp_connection_settings {
    bool tls;
} cp_connection_settings;

extern const cp_flag cp_connection_flags[];

#endif
