#include "server/cli/follow.h"

static bool run(cp_cli *cli)
{
    const pb_job *job = cp_cancel_job(cli, cli->operands[0]) ? cp_follow_job(cli, cli->operands[0]) : NULL;
    if (!job || !cp_cli_show_job(cli, job, NULL))
        return false;
    cli->exit = CP_EXIT_SUCCESS;
    return true;
}

const cp_command cp_command_cancel = {
    .name = "cancel",
    .operands = "JOB",
    .operand_count = 1,
    .summary = "stop a job, and print its best design so far",
    .description = "Cancels a job, waits for it to stop, and prints it with its best design so far.\n"
                   "A job that has already ended is printed as it is.",
    .run = run,
};
