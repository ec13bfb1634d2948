#include "server/cli/command.h"

#include "proto/json/json.h"
#include "server/cli/report.h"

#include <stdio.h>
#include <stdlib.h>

bool cp_cli_connect(cp_cli *cli)
{
    if (cli->client)
        return true;
    const cp_settings *settings = &cli->settings;
    if (settings->server && settings->db)
        return CP_INVALID_ARGUMENT(&cli->fault, "--db runs with no daemon, so it cannot go with --server");
    const char *address = settings->server ? settings->server : getenv("CUTPLAN_SERVER");
    bool named = address && address[0] != '\0';
    if (settings->db || ((cli->command->flags & CP_FLAGS_LOCAL) && !named)) {
        cp_service_config config = {
            .db_path = settings->db, .workers = 1, .only_new_jobs = true, .log = {CP_LOG_ERROR}};
        cli->client = cp_client_open_local(&config, &cli->fault);
        cli->keeps_nothing = !settings->db;
    } else {
        cli->client = cp_client_open_remote(named ? address : CP_DEFAULT_ADDRESS, &cli->fault);
    }
    return cli->client != NULL;
}

void *cp_cli_call(cp_cli *cli, cp_rpc_id rpc, const pb_message *request)
{
    return cp_cli_connect(cli) ? cp_client_call(cli->client, rpc, request, &cli->arena, &cli->fault) : NULL;
}

void cp_cli_print(cp_buffer text)
{
    cp_bytes bytes = cp_buffer_bytes(&text);
    fwrite(bytes.data, 1, bytes.size, stdout);
    cp_buffer_free(&text);
}

void cp_cli_print_json(const pb_message *message)
{
    cp_buffer text = {0};
    cp_json_write(message, &text);
    cp_buffer_add_text(&text, "\n");
    cp_cli_print(text);
}

static cp_exit exit_for(const pb_job *job)
{
    if (job->state == PB_ENUM(JOB_STATE, FAILED) || job->state == PB_ENUM(JOB_STATE, CANCELLED))
        return CP_EXIT_FAILURE;
    if (job->result && job->result->status == PB_ENUM(DESIGN_STATUS, INFEASIBLE))
        return CP_EXIT_INFEASIBLE;
    return CP_EXIT_SUCCESS;
}

bool cp_cli_show_job(cp_cli *cli, const pb_job *job, const pb_problem *problem)
{
    cli->exit = exit_for(job);
    if (cli->settings.json) {
        cp_cli_print_json(&job->base);
        return true;
    }
    if (!problem && job->result) {
        pb_get_problem_request *request = PB_NEW(&cli->arena, get_problem_request);
        request->id = job->problem_id;
        problem = cp_cli_call(cli, CP_RPC_GET_PROBLEM, &request->base);
        if (!problem)
            return false;
    }
    cp_buffer text = {0};
    cp_report_job(&text, job, problem, !cli->keeps_nothing);
    cp_cli_print(text);
    return true;
}
