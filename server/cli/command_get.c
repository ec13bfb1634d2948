#include "server/cli/command.h"

static bool run(cp_cli *cli)
{
    pb_get_job_request *request = PB_NEW(&cli->arena, get_job_request);
    request->id = cp_arena_text(&cli->arena, cli->operands[0]);
    const pb_job *job = cp_cli_call(cli, CP_RPC_GET_JOB, &request->base);
    return job && cp_cli_show_job(cli, job, NULL);
}

const cp_command cp_command_get = {
    .name = "get",
    .operands = "JOB",
    .operand_count = 1,
    .flags = CP_FLAGS_STORED,
    .summary = "print a job as it is now",
    .description = "Prints a job as it is now, with its design if it has one. The exit code is 3 if\n"
                   "its problem is infeasible, and 1 if it failed or was cancelled.",
    .run = run,
};
