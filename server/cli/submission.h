/* From a file and the flags to a job. */
#ifndef CUTPLAN_SERVER_CLI_SUBMISSION_H
#define CUTPLAN_SERVER_CLI_SUBMISSION_H

#include "server/cli/command.h"

/* The part of the help that solve and submit share. */
#define CP_SUBMISSION_HELP                                                                                   \
    "FILE is a Problem in JSON, or - for standard input. --k, --p with --q, or\n"                            \
    "--threshold with --covers sets or replaces its failure model, and --outage\n"                           \
    "replaces its outages."

/* Reads the file, applies the flags and checks the problem. Returns NULL with cli->fault set. */
pb_submit_job_request *cp_submission_prepare(cp_cli *cli, const char *path);

/* Changes the problem's failure model as the flags say. One of a pair of flags, such as --q alone,
 * keeps the other's value if the problem already has that model. */
bool cp_submission_set_model(pb_problem *problem, const cp_settings *settings, cp_arena *arena,
                             cp_fault *fault);

#endif
