#include "server/cli/submission.h"

#include "proto/validate.h"
#include "storage/formats/problem_file.h"
#include "storage/formats/text_file.h"

#include <stdio.h>
#include <string.h>

static void apply(uint32_t *field, cp_count flag)
{
    if (flag.given)
        *field = flag.value;
}

static void set_capacity(pb_failure_model *model, const cp_settings *settings, cp_arena *arena)
{
    model->model_case = PB_CASE(FAILURE_MODEL, MODEL_CAPACITY);
    model->capacity = PB_NEW(arena, capacity_model);
    model->capacity->k = settings->k.value;
}

static void set_flexible(pb_failure_model *model, const cp_settings *settings, cp_arena *arena)
{
    if (model->model_case != PB_CASE(FAILURE_MODEL, MODEL_FLEXIBLE)) {
        model->model_case = PB_CASE(FAILURE_MODEL, MODEL_FLEXIBLE);
        model->flexible = PB_NEW(arena, flexible_model);
        model->flexible->p = 1;
    }
    apply(&model->flexible->p, settings->p);
    apply(&model->flexible->q, settings->q);
}

static void set_small_cuts(pb_failure_model *model, const cp_settings *settings, cp_arena *arena)
{
    if (model->model_case != PB_CASE(FAILURE_MODEL, MODEL_SMALL_CUTS)) {
        model->model_case = PB_CASE(FAILURE_MODEL, MODEL_SMALL_CUTS);
        model->small_cuts = PB_NEW(arena, small_cuts_model);
    }
    apply(&model->small_cuts->threshold, settings->threshold);
    apply(&model->small_cuts->covers, settings->covers);
}

static bool has_any(const pb_outages *outages)
{
    return outages && (outages->each_link || outages->each_node || outages->each_risk_group);
}

static bool set_outages(pb_failure_model *model, const cp_settings *settings, cp_fault *fault)
{
    if (settings->outages) {
        uint32_t min_capacity = model->outages ? model->outages->min_capacity : 0;
        model->outages = has_any(settings->outages) ? settings->outages : NULL;
        settings->outages->min_capacity = min_capacity;
    }
    if (!settings->min_capacity.given)
        return true;
    if (!has_any(model->outages))
        return CP_INVALID_ARGUMENT(fault,
                                   "--min-capacity needs an outage: add --outage link, node or risk-group");
    model->outages->min_capacity = settings->min_capacity.value;
    return true;
}

/* The API reads 0 as "unset", which is not what someone who types it means. */
static bool check_not_zero(cp_count flag, const char *name, cp_fault *fault)
{
    return !flag.given || flag.value > 0 || CP_INVALID_ARGUMENT(fault, "--%s must be at least 1", name);
}

bool cp_submission_set_model(pb_problem *problem, const cp_settings *settings, cp_arena *arena,
                             cp_fault *fault)
{
    bool capacity = settings->k.given;
    bool flexible = settings->p.given || settings->q.given;
    bool small_cuts = settings->threshold.given || settings->covers.given;
    if (capacity + flexible + small_cuts > 1)
        return CP_INVALID_ARGUMENT(fault,
                                   "choose one model: --k, or --p and --q, or --threshold and --covers");
    if (!check_not_zero(settings->k, "k", fault) || !check_not_zero(settings->p, "p", fault) ||
        !check_not_zero(settings->threshold, "threshold", fault) ||
        !check_not_zero(settings->covers, "covers", fault) ||
        !check_not_zero(settings->min_capacity, "min-capacity", fault))
        return false;

    if (!problem->failure_model)
        problem->failure_model = PB_NEW(arena, failure_model);
    pb_failure_model *model = problem->failure_model;
    if (capacity)
        set_capacity(model, settings, arena);
    if (flexible)
        set_flexible(model, settings, arena);
    if (small_cuts)
        set_small_cuts(model, settings, arena);
    return set_outages(model, settings, fault);
}

/* The service checks this too, but here the error can name the file, and needs no daemon. */
static bool check_problem(const pb_problem *problem, const char *path, cp_fault *fault)
{
    if (problem->topology && problem->failure_model->model_case == PB_CASE(FAILURE_MODEL, MODEL__NOT_SET))
        cp_path_fault(fault, CP_PATH(NULL, "failure_model"),
                      "is required: add one to the file, or give --k, or --p and --q, or --threshold");
    else if (cp_validate_problem(problem, NULL, fault))
        return true;
    cp_fault_in_file(fault, path);
    return false;
}

static cp_capacity_use capacity_use(const cp_settings *settings)
{
    if (settings->k.given || settings->threshold.given || settings->covers.given ||
        settings->min_capacity.value > 1)
        return CP_CAPACITIES_USED;
    return settings->p.given || settings->q.given ? CP_CAPACITIES_IGNORED : CP_CAPACITIES_AS_IN_FILE;
}

static pb_problem *read_files(cp_cli *cli, const char *path, cp_buffer *notes)
{
    enum {
        LINKS,
        NODES,
        RATE_CARD,
        FILE_COUNT
    };
    const cp_import_settings *settings = &cli->settings.import;
    cp_import_source sources[FILE_COUNT] = {
        {.name = path}, {.name = settings->nodes}, {.name = settings->rate_card}};
    cp_buffer contents[FILE_COUNT] = {0};
    int piped = 0;
    for (int i = 0; i < FILE_COUNT; i++)
        piped += sources[i].name && strcmp(sources[i].name, "-") == 0;
    bool ok = piped <= 1 || CP_INVALID_ARGUMENT(&cli->fault, "only one file can come from standard input");
    for (int i = 0; ok && i < FILE_COUNT; i++) {
        ok = !sources[i].name || cp_file_read(sources[i].name, &contents[i], &cli->fault);
        if (!ok)
            cp_fault_in_file(&cli->fault, sources[i].name);
        sources[i].bytes = cp_buffer_bytes(&contents[i]);
    }

    cp_import_options options = settings->options;
    options.rate_card = settings->rate_card ? &sources[RATE_CARD] : NULL;
    options.capacity_use = capacity_use(&cli->settings);
    const cp_import_source *nodes = settings->nodes ? &sources[NODES] : NULL;
    pb_problem *problem =
        ok ? cp_import(&sources[LINKS], nodes, &options, &cli->arena, notes, &cli->fault) : NULL;
    for (int i = 0; i < FILE_COUNT; i++)
        cp_buffer_free(&contents[i]);
    return problem;
}

/* The notes are printed after a failure too, since an ignored column often explains it. */
static pb_problem *read_problem(cp_cli *cli, const char *path)
{
    cp_buffer notes = {0};
    pb_problem *problem = read_files(cli, path, &notes);
    for (char *rest = notes.data; rest && *rest;)
        fprintf(stderr, "cutplan: %s\n", strsep(&rest, "\n"));
    cp_buffer_free(&notes);
    return problem && cp_submission_set_model(problem, &cli->settings, &cli->arena, &cli->fault) ? problem
                                                                                                 : NULL;
}

pb_problem *cp_submission_import(cp_cli *cli, const char *path)
{
    pb_problem *problem = read_problem(cli, path);
    if (!problem)
        return NULL;
    const pb_failure_model *model = problem->failure_model;
    if (model->model_case != PB_CASE(FAILURE_MODEL, MODEL__NOT_SET))
        return check_problem(problem, path, &cli->fault) ? problem : NULL;
    if (!model->outages)
        problem->failure_model = NULL;
    return problem;
}

pb_submit_job_request *cp_submission_prepare(cp_cli *cli, const char *path)
{
    const cp_settings *settings = &cli->settings;
    pb_problem *problem = read_problem(cli, path);
    if (!problem || !check_problem(problem, path, &cli->fault))
        return NULL;

    pb_submit_job_request *request = PB_NEW(&cli->arena, submit_job_request);
    request->problem = problem;
    request->options = PB_NEW(&cli->arena, options);
    request->options->method = settings->method;
    request->options->time_limit_seconds = settings->time_limit;
    request->options->gap = settings->gap;
    request->options->seed = settings->seed;
    request->options->threads = settings->threads.value;
    request->options->priority = settings->priority;
    if (settings->request_id)
        request->request_id = settings->request_id;
    cp_labels_put(&request->base, settings->labels);
    return request;
}
