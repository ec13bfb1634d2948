#include "server/cli/command.h"

static bool run(cp_cli *cli)
{
    return CP_FAIL(&cli->fault, CP_CODE_UNIMPLEMENTED, "no export format is built in");
}

const cp_command cp_command_export = {
    .name = "export",
    .operands = "JOB",
    .operand_count = 1,
    .flags = CP_FLAGS_EXPORT | CP_FLAGS_STORED,
    .summary = "save a job's design as a build list, a map or a graph",
    .description = "Writes a job's design in another format.",
    .run = run,
};
