#include "solver/search/approach.h"

#include "solver/search/tighten.h"

#include <math.h>

enum {
    WINDOW = 6,
    DIRECT_AT = 1,
    EXACT_FROM = 4,
    ROW_PATIENCE = 2
};

/* The bound has stalled when a window of rounds closes less than this share of the gap. Until the first, the
 * LP's advice is too poor for other work to be worth a turn. */
#define SLOWED 0.1
#define STALLED 0.005

/* Sampled cuts find most of the rows, and the exact searches cost far more, so those take turns. */
static unsigned families_for(int round, bool slowed)
{
    static const unsigned exact[] = {CP_LIGHT_CUTS, CP_ZERO_HALF, CP_DIRECTED_CUTS};
    const unsigned turn = exact[round % 3];
    return CP_NEAR_CUTS | (round < EXACT_FROM || (turn == CP_ZERO_HALF && !slowed) ? 0 : turn);
}

bool cp_approach(const cp_prover *prover)
{
    cp_relaxation *relaxation = prover->relaxation;
    double best = 0;
    double before = -INFINITY;
    bool slowed = false;
    for (int round = 0;; round++) {
        /* The first solutions are far off, so only the grossly violated rows are worth adding. */
        cp_separator_loosen(prover->separator, fmax(0.02, 0.2 * pow(0.85, round)));
        const bool open = cp_prover_solve(prover);
        cp_goal_raise_bound(&prover->goal, relaxation->bound);
        if (!open)
            return false;
        best = fmax(best, relaxation->bound);
        if (round % WINDOW == WINDOW - 1) {
            cp_goal_advise(&prover->goal, relaxation->x, relaxation->reduced);
            if (!slowed)
                cp_prover_round(prover);
            const double gap = cp_goal_cutoff(&prover->goal) - best;
            if (slowed && best - before <= STALLED * gap)
                return true;
            slowed |= best - before <= SLOWED * gap;
            before = best;
        }
        if (!cp_prover_pause(prover, slowed ? CP_PAUSE_FAIRLY : CP_PAUSE_BRIEFLY))
            return false;
        while (round == DIRECT_AT && cp_tighten_direct(prover))
            continue;
        cp_prover_separate(prover, families_for(round, slowed));
        cp_relaxation_retire_rows(relaxation, ROW_PATIENCE);
        cp_relaxation_retire_links(relaxation);
    }
}
