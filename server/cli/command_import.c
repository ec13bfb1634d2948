#include "server/cli/command.h"
#include "storage/formats/problem_file.h"

static bool run(cp_cli *cli)
{
    const pb_problem *problem = cp_problem_file_read(cli->operands[0], &cli->arena, &cli->fault);
    if (problem)
        cp_cli_print_json(&problem->base);
    return problem != NULL;
}

const cp_command cp_command_import = {
    .name = "import",
    .operands = "FILE",
    .operand_count = 1,
    .flags = CP_FLAGS_IMPORT | CP_FLAGS_MODEL,
    .summary = "print a file's problem as JSON",
    .description = "Prints a file's problem as JSON.",
    .run = run,
};
