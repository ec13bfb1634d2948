#include "server/cli/command.h"

static bool run(cp_cli *cli)
{
    pb_delete_job_request *request = PB_NEW(&cli->arena, delete_job_request);
    request->id = cp_arena_text(&cli->arena, cli->operands[0]);
    const pb_message *reply = cp_cli_call(cli, CP_RPC_DELETE_JOB, &request->base);
    if (reply && cli->settings.json)
        cp_cli_print_json(reply);
    return reply != NULL;
}

const cp_command cp_command_delete = {
    .name = "delete",
    .operands = "JOB",
    .operand_count = 1,
    .flags = CP_FLAGS_STORED,
    .summary = "delete a job and its result",
    .description = "Deletes a job and its result for good, and its problem if no other job has it.\n"
                   "A running job must be cancelled first.",
    .run = run,
};
