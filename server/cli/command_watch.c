#include "server/cli/follow.h"

static bool run(cp_cli *cli)
{
    const pb_job *job = cp_follow_job(cli, cli->operands[0]);
    return job && cp_cli_show_job(cli, job, NULL);
}

const cp_command cp_command_watch = {
    .name = "watch",
    .operands = "JOB",
    .operand_count = 1,
    .summary = "wait for a job to end, and print it",
    .description = "Shows a job's progress until it ends, and then prints it as get does.\n"
                   "Ctrl-C stops watching, and leaves the job running.",
    .run = run,
};
