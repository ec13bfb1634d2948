#include "server/cli/scenario.h"

#include "proto/json/json.h"
#include "storage/formats/problem_file.h"
#include "storage/formats/text_file.h"

pb_option_changes *cp_scenario_options(cp_cli *cli)
{
    const cp_settings *settings = &cli->settings;
    pb_option_changes *options = PB_NEW(&cli->arena, option_changes);
    options->method = settings->method;
    options->time_limit_seconds = settings->time_limit;
    options->threads = settings->threads.given && settings->threads.value == 0 ? 1 : settings->threads.value;
    if (cp_cli_has_flag(cli, "gap")) {
        options->optional_gap_case = PB_CASE(OPTION_CHANGES, OPTIONAL_GAP_GAP);
        options->gap = settings->gap;
    }
    if (cp_cli_has_flag(cli, "seed")) {
        options->optional_seed_case = PB_CASE(OPTION_CHANGES, OPTIONAL_SEED_SEED);
        options->seed = settings->seed;
    }
    if (cp_cli_has_flag(cli, "priority")) {
        options->optional_priority_case = PB_CASE(OPTION_CHANGES, OPTIONAL_PRIORITY_PRIORITY);
        options->priority = settings->priority;
    }
    return options;
}

void *cp_scenario_read_file(cp_cli *cli, const pb_type *type, const char *field)
{
    const char *path = cli->settings.scenario.changes_file;
    cp_buffer text = {0};
    void *message = NULL;
    if (cp_text_file_read(path, &text, &cli->fault))
        message = field ? cp_json_read_field(&cli->arena, type, field, cp_buffer_bytes(&text), &cli->fault)
                        : cp_json_read(&cli->arena, type, cp_buffer_bytes(&text), &cli->fault);
    cp_buffer_free(&text);
    if (!message)
        cp_fault_in_file(&cli->fault, path);
    return message;
}

pb_compare_jobs_response *cp_scenario_compare(cp_cli *cli, const char *base_id, const char *other_id)
{
    pb_compare_jobs_request *request = PB_NEW(&cli->arena, compare_jobs_request);
    request->base_job_id = cp_arena_text(&cli->arena, base_id);
    request->other_job_id = cp_arena_text(&cli->arena, other_id);
    return cp_cli_call(cli, CP_RPC_COMPARE_JOBS, &request->base);
}
