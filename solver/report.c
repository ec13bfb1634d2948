#include "solver/report.h"

#include "solver/base/tolerance.h"
#include "solver/verify/verify.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SAMPLES = 200
};
#define REPORT_INTERVAL 0.05
/* Between reports, the search gets at least this many times what verifying took. */
#define SEARCH_PER_VERIFY 20

/* Memory that outlives the run. */
static void *result_array(cp_run *run, int count, size_t size)
{
    void *array = calloc((size_t)count + 1, size);
    if (!array)
        cp_fail(run, CP_OUT_OF_MEMORY, "the solver ran out of memory");
    return array;
}

void cp_result_free(cp_result *result)
{
    free(result->design.links);
    free(result->rounded.links);
    free(result->fractional);
    free(result->witness.nodes);
    free(result->witness.links);
    free(result->stats.samples);
    *result = (cp_result){0};
}

static void on_poll(void *context)
{
    cp_report *report = context;
    if (report->changed && !report->publishing && cp_elapsed(report->run) >= report->next_report)
        cp_report_publish(report);
}

void cp_report_init(cp_report *report, cp_run *run, const cp_problem *problem, const cp_options *options,
                    cp_result *result)
{
    *report = (cp_report){.run = run, .problem = problem, .options = options, .result = result};
    report->waiting = result_array(run, problem->link_count, sizeof(bool));
    result->design.links = result_array(run, problem->link_count, sizeof(int));
    result->stats.samples = result_array(run, MAX_SAMPLES, sizeof(cp_sample));
    run->on_poll = on_poll;
    run->poll_context = report;
}

/* Lists the chosen candidates, or all of them if `chosen` is NULL. */
static void list_design(const cp_problem *problem, const bool *chosen, cp_design *design)
{
    design->cost = 0;
    design->link_count = 0;
    for (int link = 0; link < problem->link_count; link++) {
        if ((!chosen || chosen[link]) && !problem->links[link].existing) {
            design->links[design->link_count++] = link;
            design->cost += problem->links[link].cost;
        }
    }
}

static void verify_and_list(const cp_report *report, const bool *chosen, cp_design *design)
{
    if (!cp_verify(report->run, report->problem, chosen, NULL))
        cp_fail(report->run, CP_INTERNAL, "the verifier rejected a design, so the solver has a fault");
    list_design(report->problem, chosen, design);
}

bool cp_report_check_feasible(cp_report *report)
{
    const cp_problem *problem = report->problem;
    cp_witness *witness = &report->result->witness;
    witness->nodes = result_array(report->run, problem->node_count, sizeof(int));
    witness->links = result_array(report->run, problem->link_count, sizeof(int));
    memset(report->waiting, true, (size_t)problem->link_count);
    report->feasible = cp_verify(report->run, problem, report->waiting, witness);
    if (!report->feasible)
        report->result->status = CP_DESIGN_INFEASIBLE;
    return report->feasible;
}

static bool has_design(const cp_report *report)
{
    return report->result->status == CP_DESIGN_FEASIBLE || report->result->status == CP_DESIGN_OPTIMAL;
}

static double bound_to_show(const cp_report *report)
{
    return has_design(report) ? fmin(report->bound, report->result->design.cost) : report->bound;
}

/* When the history is full, every other sample goes, and later ones come half as often. */
static void take_sample(cp_report *report, double seconds)
{
    cp_stats *stats = &report->result->stats;
    const cp_sample sample = {seconds, has_design(report) ? report->result->design.cost : INFINITY,
                              bound_to_show(report)};
    if (stats->sample_count == MAX_SAMPLES) {
        stats->sample_count /= 2;
        for (int from = 0; from < MAX_SAMPLES; from += 2)
            stats->samples[from / 2] = stats->samples[from];
        report->sample_spacing = 2 * seconds / MAX_SAMPLES;
    }
    const int count = stats->sample_count;
    if (count < 2 ||
        stats->samples[count - 1].seconds - stats->samples[count - 2].seconds >= report->sample_spacing)
        stats->sample_count++;
    stats->samples[stats->sample_count - 1] = sample;
}

void cp_report_publish(cp_report *report)
{
    cp_run *run = report->run;
    const double began = cp_elapsed(run);
    /* This runs when the clock says so, and must leave no trace on the search's own count of work. */
    const uint64_t work = run->work;
    report->publishing = true;
    if (report->has_waiting) {
        verify_and_list(report, report->waiting, &report->result->design);
        report->result->status = CP_DESIGN_FEASIBLE;
        report->has_waiting = false;
    }
    report->publishing = false;
    run->work = run->next_poll = work;

    const double seconds = cp_elapsed(run);
    if (report->changed)
        take_sample(report, seconds);
    report->changed = false;
    report->next_report = seconds + fmax(REPORT_INTERVAL, SEARCH_PER_VERIFY * (seconds - began));
    if (report->options->on_progress) {
        const cp_progress progress = {report->stage, seconds, bound_to_show(report),
                                      has_design(report) ? &report->result->design : NULL};
        report->options->on_progress(report->options->context, &progress);
    }
}

static void close_stage(cp_report *report)
{
    const double seconds = cp_elapsed(report->run);
    report->run->stats.stage_seconds[report->stage] += seconds - report->stage_began;
    report->stage_began = seconds;
}

void cp_report_stage(cp_report *report, cp_stage stage)
{
    close_stage(report);
    report->stage = stage;
    if (!(report->stages_seen & 1U << stage)) {
        report->stages_seen |= 1U << stage;
        cp_report_publish(report);
    }
}

void cp_report_design(cp_report *report, const bool *chosen)
{
    memcpy(report->waiting, chosen, (size_t)report->problem->link_count * sizeof *chosen);
    report->has_waiting = report->changed = true;
}

void cp_report_bound(cp_report *report, double bound)
{
    report->changed |= bound > report->bound;
    report->bound = fmax(report->bound, bound);
}

void cp_report_rounding(cp_report *report, const double *values, const bool *chosen, double guarantee)
{
    const cp_problem *problem = report->problem;
    cp_result *result = report->result;
    result->rounded.links = result_array(report->run, problem->link_count, sizeof(int));
    verify_and_list(report, chosen, &result->rounded);
    result->fractional = result_array(report->run, problem->link_count, sizeof(double));
    for (int link = 0; link < problem->link_count; link++) {
        result->fractional[link] = values[link];
        result->fractional_objective += values[link] * problem->links[link].cost;
    }
    /* A proof holds only up to the LP's tolerances, so the claim itself is checked. */
    result->guarantee = result->rounded.cost <= guarantee * result->fractional_objective ? guarantee : 0;
    result->has_rounded = true;
}

static void settle_design(cp_report *report)
{
    cp_result *result = report->result;
    const bool must_be_rounded = report->options->method != CP_METHOD_BEST;
    if (result->has_rounded &&
        (must_be_rounded || !has_design(report) || result->rounded.cost < result->design.cost)) {
        result->design.cost = result->rounded.cost;
        result->design.link_count = result->rounded.link_count;
        memcpy(result->design.links, result->rounded.links, (size_t)result->rounded.link_count * sizeof(int));
    } else if (!has_design(report)) {
        list_design(report->problem, NULL, &result->design);
    }
    result->status = CP_DESIGN_FEASIBLE;
    result->lower_bound = bound_to_show(report);
    result->gap =
        result->design.cost > 0 ? (result->design.cost - result->lower_bound) / result->design.cost : 0;
    if (result->gap <= CP_OPTIMAL_GAP)
        result->status = CP_DESIGN_OPTIMAL;
}

void cp_report_finish(cp_report *report)
{
    cp_result *result = report->result;
    close_stage(report);
    if (report->feasible) {
        settle_design(report);
        take_sample(report, report->stage_began);
    }
    cp_stats stats = report->run->stats;
    stats.seconds = report->stage_began;
    stats.samples = result->stats.samples;
    stats.sample_count = result->stats.sample_count;
    result->stats = stats;
    result->stop_reason = report->run->stop_reason;
}

void cp_report_deinit(cp_report *report)
{
    free(report->waiting);
    report->waiting = NULL;
}
