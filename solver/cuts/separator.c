#include "solver/cuts/separator.h"

#include "solver/cuts/cover_row.h"
#include "solver/cuts/near_cuts.h"

static bool is_uniform(const cp_instance *instance, const cp_rule *rule)
{
    for (int link = 0; link < instance->candidate_count; link++)
        if (rule->shares[link].weight > 1)
            return false;
    return !cp_rule_has_choice(rule);
}

cp_separator *cp_separator_create(cp_run *run, const cp_instance *instance, cp_pool *pool)
{
    cp_separator *separator = CP_NEW(run, cp_separator, 1);
    separator->run = run;
    separator->instance = instance;
    separator->pool = pool;
    separator->crossing = cp_crossing_create(run, instance);
    separator->x = CP_NEW(run, double, instance->candidate_count);
    for (int rule = 0; rule < instance->rule_count; rule++) {
        separator->finders[rule] = cp_finder_create(run, instance, &instance->rules[rule], false);
        separator->uniform[rule] = is_uniform(instance, &instance->rules[rule]);
    }
    return separator;
}

void cp_separator_load(cp_separator *separator, const double *x)
{
    const cp_instance *instance = separator->instance;
    for (int link = 0; link < instance->candidate_count; link++) {
        if (separator->x[link] == x[link])
            continue;
        separator->x[link] = x[link];
        for (int rule = 0; rule < instance->rule_count; rule++)
            cp_finder_set_amount(separator->finders[rule], link, x[link]);
    }
    cp_spend(separator->run, instance->candidate_count);
}

static void offer_best_row(void *context, const cp_cut *cut)
{
    cp_separator *separator = context;
    cp_crossing_list(separator->crossing, separator->rule, cut);
    cp_cover_row_best(separator->pool, separator->crossing, separator->x);
}

void cp_separate_nodes(cp_separator *separator)
{
    const cp_instance *instance = separator->instance;
    separator->rule = &instance->rules[0];
    for (int i = 0; i < instance->terminal_count; i++)
        offer_best_row(separator, &(cp_cut){&instance->terminals[i], 1, CP_NO_OUTAGE});
}

void cp_separate_light_cuts(cp_separator *separator)
{
    for (int rule = 0; rule < separator->instance->rule_count; rule++) {
        separator->rule = &separator->instance->rules[rule];
        cp_finder_sweep(separator->finders[rule], offer_best_row, separator);
    }
}

void cp_separate_near_cuts(cp_separator *separator)
{
    separator->rule = &separator->instance->rules[0];
    if (!separator->uniform[0])
        cp_near_cuts(separator->run, separator->finders[0]->flow, 2 * (double)separator->rule->need.weight,
                     offer_best_row, separator);
}
