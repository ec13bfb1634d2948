/* Lengths of time as an operator writes them. */
#ifndef CUTPLAN_SERVER_DAEMON_DURATION_H
#define CUTPLAN_SERVER_DAEMON_DURATION_H

#include "server/cli/flags.h"

/* Parses 30d, 12h, 15m or 2s into a double of seconds, and "off" into 0. */
cp_flag_parser cp_flag_duration;

#endif
