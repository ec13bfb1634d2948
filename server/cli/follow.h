/* Waiting for a job to end, with a live line of progress on stderr if that is a terminal. */
#ifndef CUTPLAN_SERVER_CLI_FOLLOW_H
#define CUTPLAN_SERVER_CLI_FOLLOW_H

#include "server/cli/command.h"

/* From now on, the first SIGINT or SIGTERM makes these functions cancel their jobs, and go on waiting.
 * The second ends the process as usual. */
void cp_follow_cancel_on_interrupt(void);

/* Returns the full view of the job once it has ended, or NULL with cli->fault set. */
pb_job *cp_follow_job(cp_cli *cli, const char *id);
/* The same for a job that this command made, whose id the user must be told if the server goes away. */
pb_job *cp_follow_own_job(cp_cli *cli, const char *id);
/* Returns the sweep once it is done, or NULL with cli->fault set. */
pb_sweep *cp_follow_sweep(cp_cli *cli, const char *id);

/* Asks for a job to be cancelled. Returns its basic view, or NULL with cli->fault set. */
pb_job *cp_cancel_job(cp_cli *cli, const char *id);

#endif
