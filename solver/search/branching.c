#include "solver/search/branching.h"

#include "solver/base/sort.h"
#include "solver/base/tolerance.h"

enum {
    TRIAL_ITERATIONS = 25
};

/* Trials may take this share of the tree's work. */
#define TRIAL_SHARE 0.4

typedef struct trial_limits {
    int reliable;     /* gains of a link that make trials needless */
    int lookahead;    /* links in a row that are no better, after which the trials stop */
    double allowance; /* of work, on top of the share */
} trial_limits;

static const trial_limits THOROUGH = {4, 6, 3e8};
static const trial_limits HASTY = {1, 2, 1e6};

cp_branching cp_branching_create(const cp_prover *prover)
{
    return (cp_branching){
        .prover = prover,
        .gains = cp_alloc(prover->run, prover->goal.instance->candidate_count, sizeof(cp_gains[2])),
        .overall = {{0.1, 1}, {0.1, 1}},
        .began = prover->run->work};
}

void cp_branching_record(cp_branching *branching, int link, bool built, double moved, double gain)
{
    const double cost = branching->prover->goal.instance->cost[link];
    const double rate = fmax(gain, 0) / fmax(moved, 0.01);
    branching->gains[link][built].total += rate;
    branching->gains[link][built].count++;
    if (cost > 0) {
        branching->overall[built].total += fmin(rate / cost, 2);
        branching->overall[built].count++;
    }
}

static double expected_gain(const cp_branching *branching, int link, bool built)
{
    const cp_relaxation *relaxation = branching->prover->relaxation;
    const cp_gains own = branching->gains[link][built];
    const cp_gains all = branching->overall[built];
    const double rate =
        own.count > 0 ? own.total / own.count : relaxation->instance->cost[link] * all.total / all.count;
    return rate * fabs(built - relaxation->x[link]);
}

/* Both sides must gain for the tree to stay small. */
static double score(double down, double up, double gap)
{
    return (down + 1e-4 * gap) * (up + 1e-4 * gap);
}

/* A few iterations with the link decided. The gain is an estimate only, and never prunes. */
static double try_side(cp_branching *branching, int link, bool built, double objective, double gap)
{
    cp_relaxation *relaxation = branching->prover->relaxation;
    const cp_lp_engine *engine = relaxation->engine;
    cp_relaxation_set_state(relaxation, link, built ? CP_LINK_BUILT : CP_LINK_DROPPED);
    const cp_lp_outcome outcome =
        engine->solve(relaxation->lp, objective + gap * relaxation->cost_scale, TRIAL_ITERATIONS);
    const double gain =
        outcome == CP_LP_INFEASIBLE
            ? gap
            : fmin(gap, (engine->objective(relaxation->lp) - objective) / relaxation->cost_scale);
    cp_relaxation_set_state(relaxation, link, CP_LINK_OPEN);
    engine->restore_basis(relaxation->lp);
    cp_branching_record(branching, link, built, fabs(built - relaxation->x[link]), gain);
    return fmax(gain, 0);
}

static int choose_among(cp_branching *branching, const cp_keyed *ranked, int count, double gap)
{
    const cp_prover *prover = branching->prover;
    cp_relaxation *relaxation = prover->relaxation;
    const trial_limits limits = prover->effort->thorough ? THOROUGH : HASTY;
    const double objective = relaxation->objective * relaxation->cost_scale;
    const uint64_t began = prover->run->work;
    const bool affordable =
        (double)branching->trial_work < TRIAL_SHARE * (double)(began - branching->began) + limits.allowance;
    int best = ranked[0].item;
    double best_score = -1;
    bool saved = false;
    for (int i = 0, misses = 0; i < count && count > 1 && misses < limits.lookahead && affordable; i++) {
        const int link = ranked[i].item;
        double own = -ranked[i].key;
        if (branching->gains[link][0].count < limits.reliable ||
            branching->gains[link][1].count < limits.reliable) {
            if (!saved)
                relaxation->engine->save_basis(relaxation->lp);
            saved = true;
            const double down = try_side(branching, link, false, objective, gap);
            own = score(down, try_side(branching, link, true, objective, gap), gap);
        }
        misses = own > best_score ? 0 : misses + 1;
        if (own > best_score) {
            best = link;
            best_score = own;
        }
    }
    branching->trial_work += prover->run->work - began;
    return best;
}

/* With no fractional link, the LP's tolerances have hidden a fault in its design or its bound. */
static int last_resort(const cp_relaxation *relaxation)
{
    int best = -1;
    for (int link = 0; link < relaxation->instance->candidate_count; link++)
        if (relaxation->state[link] == CP_LINK_OPEN &&
            (best < 0 || (relaxation->x[link] + 1e-3) * relaxation->instance->cost[link] >
                             (relaxation->x[best] + 1e-3) * relaxation->instance->cost[best]))
            best = link;
    return best;
}

int cp_branching_choose(cp_branching *branching)
{
    const cp_prover *prover = branching->prover;
    const cp_relaxation *relaxation = prover->relaxation;
    const double gap = cp_goal_cutoff(&prover->goal) - relaxation->bound;
    cp_keyed *ranked = prover->separator->crossing->scratch;
    int count = 0;
    for (int link = 0; link < relaxation->instance->candidate_count; link++)
        if (fabs(relaxation->x[link] - 0.5) < 0.5 - CP_INTEGRAL_TOLERANCE &&
            relaxation->state[link] == CP_LINK_OPEN)
            ranked[count++] = (cp_keyed){
                -score(expected_gain(branching, link, false), expected_gain(branching, link, true), gap),
                link};
    cp_sort(ranked, count);
    cp_spend(prover->run, relaxation->instance->candidate_count + 100 * (int64_t)count);
    return count > 0 ? choose_among(branching, ranked, count, gap) : last_resort(relaxation);
}
