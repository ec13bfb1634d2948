#include "solver/search/greedy.h"

#include "solver/base/sort.h"
#include "solver/cuts/crossing.h"

#include <math.h>

/* The part of what a cut is missing that a link would give. */
static double progress(const cp_rule *rule, cp_share have, cp_share share)
{
    if (!cp_rule_has_choice(rule))
        return fmin(1, (double)share.weight / (double)(rule->need.weight - have.weight));
    return fmin(1, fmax((double)share.size / (double)(rule->need.size - have.size),
                        (double)share.special / (double)(rule->need.special - have.special)));
}

static int best_link_across(const cp_oracle *oracle, const cp_crossing *crossing, const double *price)
{
    const cp_rule *rule = crossing->rule;
    cp_share have = crossing->built;
    for (int i = 0; i < crossing->count; i++)
        if (oracle->design[crossing->links[i]])
            have = cp_share_add(have, rule->shares[crossing->links[i]]);

    int best = -1;
    double best_rate = INFINITY;
    for (int i = 0; i < crossing->count; i++) {
        const int link = crossing->links[i];
        const double rate = price[link] / progress(rule, have, rule->shares[link]);
        if (!oracle->design[link] && rate < best_rate) {
            best = link;
            best_rate = rate;
        }
    }
    if (best < 0)
        cp_fail(oracle->run, CP_INTERNAL, "no link is left to mend a cut of a feasible problem");
    return best;
}

void cp_greedy_complete(cp_oracle *oracle, const double *price)
{
    const cp_instance *instance = oracle->instance;
    const size_t mark = cp_mark(oracle->run);
    cp_crossing *crossing = cp_crossing_create(oracle->run, instance);
    int *order = CP_COPY(oracle->run, instance->terminals, instance->terminal_count);
    cp_shuffle(&oracle->run->random, order, instance->terminal_count);

    for (int rule = 0; rule < instance->rule_count; rule++) {
        cp_finder *finder = oracle->finders[rule];
        for (int i = 0; i < instance->terminal_count; i++) {
            cp_cut cut;
            while (cp_finder_probe(finder, order[i], &cut)) {
                cp_crossing_list(crossing, finder->rule, &cut);
                cp_oracle_choose(oracle, best_link_across(oracle, crossing, price), true);
            }
            cp_finder_add_sink(finder, order[i]);
        }
        cp_finder_clear_sinks(finder);
    }
    cp_release(oracle->run, mark);
}

void cp_greedy_prune(cp_oracle *oracle, const double *price)
{
    const cp_instance *instance = oracle->instance;
    const size_t mark = cp_mark(oracle->run);
    cp_keyed *order = CP_NEW(oracle->run, cp_keyed, instance->candidate_count);
    int count = 0;
    for (int link = 0; link < instance->candidate_count; link++)
        if (oracle->design[link])
            order[count++] = (cp_keyed){-price[link], link};
    cp_sort(order, count);

    for (int i = 0; i < count; i++) {
        const int link = order[i].item;
        cp_cut cut;
        cp_oracle_choose(oracle, link, false);
        if (cp_oracle_separates(oracle, instance->graph.ends[link].a, instance->graph.ends[link].b, &cut))
            cp_oracle_choose(oracle, link, true);
    }
    cp_release(oracle->run, mark);
}
