/* The flags that say how to read a network's file. */
#ifndef CUTPLAN_SERVER_CLI_IMPORT_FLAGS_H
#define CUTPLAN_SERVER_CLI_IMPORT_FLAGS_H

#include "server/cli/flags.h"

typedef struct cp_import_settings {
    bool existing;
} cp_import_settings;

extern const cp_flag cp_import_flags[];

/* A cp_count of capacity. */
cp_flag_parser cp_flag_rate;

#endif
