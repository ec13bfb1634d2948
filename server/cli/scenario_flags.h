/* The flags of rerun and sweep. */
#ifndef CUTPLAN_SERVER_CLI_SCENARIO_FLAGS_H
#define CUTPLAN_SERVER_CLI_SCENARIO_FLAGS_H

#include "proto/messages.h"
#include "server/cli/flags.h"

/* Messages of one type, from a flag that may be repeated. */
typedef struct cp_messages {
    size_t count;
    void **items;
} cp_messages;

typedef struct cp_sweep_values {
    pb_sweep_parameter parameter;
    size_t count;
    uint32_t *values;
} cp_sweep_values;

typedef struct cp_scenario_settings {
    cp_texts forbid, force, release, remove_links, remove_nodes;
    cp_messages add_nodes;      /* of pb_node */
    cp_messages add_links;      /* of pb_link */
    cp_messages factors, costs; /* of pb_cost_change */
    cp_sweep_values over;
    char *changes_file;
    bool no_wait;
} cp_scenario_settings;

extern const cp_flag cp_scenario_flags[];

#endif
