#include "server/cli/command.h"
#include "storage/db/backup.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* With no service, which would need the file to itself. */
static pb_backup_database_response *copy_directly(cp_cli *cli, const char *path)
{
    pb_backup_database_response *reply = PB_NEW(&cli->arena, backup_database_response);
    cp_db *db = cp_db_open_read_only(cli->settings.db, &cli->fault);
    bool ok =
        db && cp_db_begin(db, &cli->fault) && cp_db_backup(db, path, NULL, &reply->size_bytes, &cli->fault);
    cp_db_close(db);
    return ok ? reply : NULL;
}

static pb_backup_database_response *ask_daemon(cp_cli *cli, const char *path)
{
    char folder[PATH_MAX] = "";
    if (path[0] != '/' && !getcwd(folder, sizeof folder)) {
        cp_fault_set(&cli->fault, CP_CODE_FAILED_PRECONDITION, "cannot find the current directory: %s",
                     strerror(errno));
        return NULL;
    }
    cp_buffer absolute = {0};
    cp_buffer_format(&absolute, "%s%s%s", folder, path[0] == '/' ? "" : "/", path);
    pb_backup_database_request *request = PB_NEW(&cli->arena, backup_database_request);
    request->path = cp_arena_text(&cli->arena, absolute.data);
    cp_buffer_free(&absolute);
    return cp_cli_call(cli, CP_RPC_BACKUP_DATABASE, &request->base);
}

static bool run(cp_cli *cli)
{
    const char *path = cli->operands[0];
    bool direct = cli->settings.db && !cli->settings.server;
    const pb_backup_database_response *reply = direct ? copy_directly(cli, path) : ask_daemon(cli, path);
    if (!reply)
        return false;
    if (cli->settings.json)
        cp_cli_print_json(&reply->base);
    else
        printf("Wrote %" PRIu64 " bytes to %s\n", reply->size_bytes, path);
    return true;
}

const cp_command cp_command_backup = {
    .name = "backup",
    .operands = "FILE",
    .operand_count = 1,
    .flags = CP_FLAGS_STORED,
    .summary = "copy the database, even while it is in use",
    .description = "Writes a consistent copy of the database to FILE, which must not exist. The\n"
                   "daemon writes it, on its own machine, and only for an admin. With --db this\n"
                   "command writes it, even if a daemon has that database open.",
    .run = run,
};
