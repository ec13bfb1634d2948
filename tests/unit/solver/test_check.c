/* Checks of given networks, forced links and designs to start from, against exhaustive search. */
#include "tiny.h"

static sample own;

static int64_t capacity_across(const cp_problem *problem, unsigned built, unsigned side)
{
    int64_t total = 0;
    for (int index = 0; index < problem->link_count; index++) {
        const cp_link *link = &problem->links[index];
        if ((built >> index & 1) && ((side >> link->source ^ side >> link->target) & 1))
            total += link->capacity;
    }
    return total;
}

/* Whether some cut has less without the `lost` links than with them, and then too little. */
static bool breaks(const cp_problem *problem, unsigned built, unsigned lost, int lost_node)
{
    const unsigned all = (1U << problem->node_count) - 1;
    const unsigned ignored = lost_node < 0 ? 0 : 1U << lost_node;
    for (unsigned side = 1; side < all; side++) {
        const int64_t left = capacity_across(problem, built & ~lost, side);
        if ((side & ignored) == 0 && (side | ignored) != all && left < problem->model.outages.min_capacity &&
            left < capacity_across(problem, built, side) &&
            left < capacity_across(problem, built, side | ignored))
            return true;
    }
    return false;
}

static int count_breaking(const cp_problem *problem, unsigned built)
{
    const cp_outages *asked = &problem->model.outages;
    int count = 0;
    for (int node = 0; node < problem->node_count && asked->each_node; node++) {
        unsigned lost = 0;
        for (int link = 0; link < problem->link_count; link++)
            lost |= (unsigned)(problem->links[link].source == node || problem->links[link].target == node)
                    << link;
        count += breaks(problem, built, lost, node);
    }
    for (int group = 0; group < problem->risk_group_count && asked->each_risk_group; group++) {
        unsigned lost = 0;
        for (int i = 0; i < problem->risk_groups[group].link_count; i++)
            lost |= 1U << problem->risk_groups[group].links[i];
        count += breaks(problem, built, lost, -1);
    }
    for (int link = 0; link < problem->link_count && asked->each_link; link++)
        count += !problem->links[link].safe && breaks(problem, built, 1U << link, -1);
    return count;
}

/* Each link is drawn with probability 3/4. Returns them, with the existing ones, as a mask. */
static unsigned draw_links(uint64_t seed, bool *flags)
{
    const uint64_t bits = cp_mix(seed) | cp_mix(~seed);
    unsigned mask = 0;
    for (int link = 0; link < own.problem.link_count; link++) {
        flags[link] = bits >> link & 1;
        mask |= (unsigned)(flags[link] || own.links[link].existing) << link;
    }
    return mask;
}

static void check_cuts(uint64_t seed, unsigned built, const cp_findings *findings)
{
    cp_problem intact = own.problem;
    intact.model.outages = (cp_outages){0};
    const bool first_is_short =
        findings->cut_count > 0 && findings->cuts[0].available < findings->cuts[0].required;
    CHECK(seed, first_is_short == !tiny_feasible(&intact, built));
    for (int i = 0; i < findings->cut_count; i++) {
        CHECK(seed, i == 0 || findings->cuts[i - 1].available <= findings->cuts[i].available);
        if (findings->cuts[i].available < findings->cuts[i].required)
            tiny_check_witness(&own.problem, built, &findings->cuts[i]);
    }
    if (intact.model.kind != CP_MODEL_CAPACITY)
        return;
    int64_t least = INT64_MAX;
    for (unsigned side = 1; side < 1U << (intact.node_count - 1); side++)
        least = capacity_across(&intact, built, side) < least ? capacity_across(&intact, built, side) : least;
    CHECK(seed, findings->cuts[0].available == (uint64_t)least);
}

static void findings_agree_with_every_cut_and_outage(void **state)
{
    (void)state;
    int passed = 0;
    int broken = 0;
    for (uint64_t seed = 0; seed < seed_count(4000); seed++) {
        bool flags[TINY_LINKS];
        sample_tiny(&own, seed % 2 ? FAMILY_OUTAGES : (family)(seed % FAMILY_COUNT), seed);
        const unsigned built = draw_links(seed, flags);
        const int limit = 1 + (int)(seed % 5);
        cp_findings findings;
        CHECK(seed, cp_check(&own.problem, flags, limit, &(cp_options){.time_limit = 3600}, &findings,
                             &(cp_error){0}) == CP_OK);
        CHECK(seed, findings.passes == tiny_feasible(&own.problem, built));
        CHECK(seed, findings.cut_count <= limit);
        check_cuts(seed, built, &findings);

        const int breaking = count_breaking(&own.problem, built);
        CHECK(seed, findings.breaking_count == breaking || (breaking == 0 && findings.breaking_count == 1));
        CHECK(seed,
              findings.outage_count == (findings.breaking_count < limit ? findings.breaking_count : limit));
        for (int i = 0; i < findings.outage_count; i++)
            tiny_check_witness(&own.problem, built, &findings.outages[i]);
        passed += findings.passes;
        broken += breaking > 1;
        cp_findings_free(&findings);
    }
    assert_true(passed > 500 && broken > 200);
}

static double optimum_with(unsigned forced)
{
    double best = INFINITY;
    for (unsigned design = forced; design < 1U << own.problem.link_count; design = (design + 1) | forced) {
        double cost = 0;
        for (int link = 0; link < own.problem.link_count; link++)
            cost += (design >> link & 1) && !own.links[link].existing ? own.links[link].cost : 0;
        if (cost < best && tiny_feasible(&own.problem, design))
            best = cost;
    }
    return best;
}

static void forced_links_are_in_every_design_and_paid_for(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < seed_count(700); seed++) {
        sample_tiny(&own, (family)(seed % FAMILY_COUNT), seed);
        unsigned forced = 0;
        for (int link = 0; link < own.problem.link_count; link++) {
            own.links[link].forced = cp_mix(seed * 64 + (uint64_t)link) % 5 == 0;
            forced |= (unsigned)(own.links[link].forced && !own.links[link].existing) << link;
        }
        if (!tiny_feasible(&own.problem, ~0U))
            continue;
        const double optimum = optimum_with(forced);
        for (int method = CP_METHOD_BEST; method <= CP_METHOD_REDUCTION; method++) {
            if (!cp_method_serves((cp_method)method, &own.problem.model, &(cp_error){0}))
                continue;
            cp_result result = solve_by(&own.problem, (cp_method)method);
            CHECK(seed, (tiny_mask(&result.design) & tiny_mask(&result.rounded) & forced) == forced);
            CHECK(seed, tiny_feasible(&own.problem, tiny_mask(&result.design)));
            CHECK(seed,
                  result.lower_bound <= optimum * (1 + 1e-12) && result.design.cost >= optimum * (1 - 1e-12));
            CHECK(seed, result.fractional_objective <= optimum * (1 + 1e-6));
            CHECK(seed, method != CP_METHOD_BEST || result.status == CP_DESIGN_OPTIMAL);
            cp_result_free(&result);
        }
    }
}

static void any_start_leads_to_the_optimum(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < seed_count(700); seed++) {
        bool start[TINY_LINKS];
        sample_tiny(&own, (family)(seed % FAMILY_COUNT), seed);
        draw_links(seed, start);
        const double optimum = tiny_optimum(&own.problem);
        cp_result result;
        CHECK(seed, cp_solve(&own.problem, &(cp_options){.time_limit = 3600, .start = start}, &result,
                             &(cp_error){0}) == CP_OK);
        CHECK(seed, result.status == (isinf(optimum) ? CP_DESIGN_INFEASIBLE : CP_DESIGN_OPTIMAL));
        CHECK(seed, result.design.cost <= optimum * (1 + 1e-8));
        cp_result_free(&result);
    }
}

static void a_start_is_kept_when_there_is_no_time_to_match_it(void **state)
{
    (void)state;
    cp_result first = solve_by(sample_hard(&own, 14), CP_METHOD_BEST);
    bool start[SAMPLE_LINKS] = {0};
    for (int i = 0; i < first.design.link_count; i++)
        start[first.design.links[i]] = true;
    for (int started = 0; started < 2; started++) {
        cp_result again;
        const cp_options options = {.time_limit = 1e-9, .start = started ? start : NULL};
        assert_int_equal(cp_solve(&own.problem, &options, &again, &(cp_error){0}), CP_OK);
        assert_true(started ? again.design.cost == first.design.cost : again.design.cost > first.design.cost);
        cp_result_free(&again);
    }
    cp_result_free(&first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(findings_agree_with_every_cut_and_outage),
        cmocka_unit_test(forced_links_are_in_every_design_and_paid_for),
        cmocka_unit_test(any_start_leads_to_the_optimum),
        cmocka_unit_test(a_start_is_kept_when_there_is_no_time_to_match_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
