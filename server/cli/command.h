/* What a command of `cutplan` is, and what it has to work with. A new one is a file and a line in
 * commands.c. */
#ifndef CUTPLAN_SERVER_CLI_COMMAND_H
#define CUTPLAN_SERVER_CLI_COMMAND_H

#include "server/cli/settings.h"
#include "server/rpc/client.h"

typedef struct cp_cli cp_cli;

typedef struct cp_command {
    const char *name;
    const char *operands; /* as the help shows them */
    int operand_count;
    unsigned flags; /* the groups that it takes, besides the common ones */
    const char *summary;
    const char *description;
    /* Returns false with cli->fault set. On success it may set cli->exit. */
    bool (*run)(cp_cli *cli);
} cp_command;

struct cp_cli {
    const cp_command *command;
    const char **operands;
    cp_settings settings;
    cp_arena arena;
    cp_client *client;  /* opened by cp_cli_connect */
    bool keeps_nothing; /* the service is in this process, with no database file */
    cp_fault fault;
    cp_exit exit;
};

extern const cp_command cp_command_solve, cp_command_submit, cp_command_get, cp_command_list,
    cp_command_watch, cp_command_cancel, cp_command_delete, cp_command_import, cp_command_check,
    cp_command_export;

/* Runs `cutplan` with these arguments. */
cp_exit cp_cli_main(int argc, char **argv);

/* Opens the client if need be: to the daemon, or to a service in this process. */
bool cp_cli_connect(cp_cli *cli);
/* Makes a call and returns its reply, or NULL with cli->fault set. */
void *cp_cli_call(cp_cli *cli, cp_rpc_id rpc, const pb_message *request);

/* Prints text on stdout, and frees it. */
void cp_cli_print(cp_buffer text);
void cp_cli_print_json(const pb_message *message);
/* Prints a job in its full view, as JSON or in words, and sets cli->exit from how it ended.
 * `problem` is fetched if it is NULL and the words need it. */
bool cp_cli_show_job(cp_cli *cli, const pb_job *job, const pb_problem *problem);

#endif
