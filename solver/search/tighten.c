#include "solver/search/tighten.h"

#include <math.h>

enum {
    ROW_PATIENCE = 3,
    WINDOW = 4
};

/* The bound has stalled when a window of rounds closes less than this share of the gap. */
#define STALLED 0.04
#define STALLED_AT_LAST 0.01
/* At the last, a gap counts as no more than this share of the bound, since it may be the design's fault. */
#define WIDEST_GAP 0.03
/* An LP solution that holds a tree and a half is not moved by being asked for one. */
#define LEAST_PROMISE (-0.5)

int cp_tighten_decide(const cp_prover *prover, const double *reduced, double bound, int *decided)
{
    cp_relaxation *relaxation = prover->relaxation;
    const double room = cp_goal_cutoff(&prover->goal) - bound;
    int count = 0;
    for (int link = 0; link < relaxation->instance->candidate_count; link++) {
        if (relaxation->state[link] != CP_LINK_OPEN || fabs(reduced[link]) * (1 - 1e-9) <= room)
            continue;
        cp_relaxation_set_state(relaxation, link, reduced[link] > 0 ? CP_LINK_DROPPED : CP_LINK_BUILT);
        if (decided)
            decided[count] = link;
        count++;
    }
    cp_spend(prover->run, relaxation->instance->candidate_count);
    return count;
}

static double least_gain(const cp_prover *prover, double bound, bool last)
{
    const double gap = cp_goal_cutoff(&prover->goal) - bound;
    return last && prover->effort->thorough ? STALLED_AT_LAST * fmin(gap, WIDEST_GAP * bound) : STALLED * gap;
}

bool cp_tighten(const cp_prover *prover, unsigned families, bool last)
{
    cp_relaxation *relaxation = prover->relaxation;
    double history[WINDOW];
    double best = -INFINITY;
    for (int round = 0;; round++) {
        const bool open = cp_prover_solve(prover);
        cp_goal_raise_bound(&prover->goal, relaxation->bound);
        if (!open)
            return false;
        best = fmax(best, relaxation->bound);
        cp_goal_advise(&prover->goal, relaxation->x, relaxation->reduced);
        if (!cp_prover_pause(prover, CP_PAUSE_FAIRLY))
            return false;
        if (round >= WINDOW && best - history[round % WINDOW] <= least_gain(prover, best, last))
            return true;
        history[round % WINDOW] = best;

        cp_tighten_decide(prover, relaxation->reduced, relaxation->bound, NULL);
        if (cp_prover_separate(prover, families) == 0 &&
            (!(families & CP_NEAR_CUTS) || cp_prover_separate(prover, CP_NEAR_CUTS) == 0))
            return true;
        cp_relaxation_retire_rows(relaxation, ROW_PATIENCE);
        cp_relaxation_retire_links(relaxation);
    }
}

bool cp_tighten_direct(const cp_prover *prover)
{
    cp_separator *separator = prover->separator;
    cp_weighing *best = NULL;
    double best_promise = LEAST_PROMISE;
    for (int i = 0; i < separator->weighing_count; i++) {
        const double promise =
            cp_weighing_promise(&separator->weighings[i], prover->goal.instance, prover->relaxation->x);
        if (separator->weighings[i].first_arc == 0 && promise > best_promise) {
            best = &separator->weighings[i];
            best_promise = promise;
        }
    }
    if (!best || prover->relaxation->directed_count == CP_MAX_DIRECTED)
        return false;
    cp_relaxation_direct(prover->relaxation, best);
    return true;
}
