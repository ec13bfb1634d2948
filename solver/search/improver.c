#include "solver/search/improver.h"

#include "solver/search/anneal.h"
#include "solver/search/prove.h"
#include "solver/search/region.h"

#include <math.h>

/* Opening a region costs as much as the instance is large. So in a large one, a district is opened, and
 * then regions within that. */
enum {
    DISTRICT_SIZE = 250,
    DISTRICT_WORK = 100000000
};

/* What a region gets at a patience of 1: annealing moves per link, or work toward its optimum. */
#define MOVES 15.0
#define SOLVE_WORK 1.5e7
#define MOST_PATIENCE 20.0
#define HEAT 0.2
/* A tactic that saves nothing still gets this much work for each unit that the best one gets. */
#define LEAST_STANDING 0.2

enum {
    ANNEAL,
    SOLVE_LIKELY,
    SOLVE_DISPUTED,
    TACTIC_COUNT
};

typedef struct tactic {
    double size;  /* of its regions */
    double saved; /* these two fade with time */
    double work;
    double due; /* the tactic with the least goes next */
} tactic;

struct cp_improver {
    cp_run *run;
    cp_incumbent *incumbent;
    cp_hulls *hulls;
    tactic tactics[TACTIC_COUNT];
    double patience; /* how hard to work on a region; it grows while nothing is saved */
    int *visits;     /* per candidate: the regions that have freed it */
};

cp_improver *cp_improver_create(cp_incumbent *incumbent, cp_hulls *hulls)
{
    cp_improver *improver = CP_NEW(incumbent->run, cp_improver, 1);
    *improver = (cp_improver){
        .run = incumbent->run,
        .incumbent = incumbent,
        .hulls = hulls,
        .tactics = {{.size = 40}, {.size = 8}, {.size = 20}},
        .patience = 1,
        .visits = CP_NEW(incumbent->run, int, incumbent->instance->candidate_count),
    };
    return improver;
}

/* A chosen link that is dear, that the LP does not want, and that has seldom been freed is the most likely.
 */
static int draw_centre(const cp_incumbent *incumbent, const int *visits)
{
    const cp_instance *instance = incumbent->instance;
    int centre = instance->terminals[0];
    double total = 0;
    for (int link = 0; link < instance->candidate_count; link++) {
        if (!incumbent->design[link])
            continue;
        const double freed = 1.0 + visits[link];
        const double weight =
            sqrt(instance->cost[link] * (1.1 - incumbent->advice.x[link])) / (freed * freed);
        total += weight;
        if (cp_random_unit(&incumbent->run->random) * total < weight)
            centre = cp_arc_tail(&instance->graph, 2 * link + cp_random_below(&incumbent->run->random, 2));
    }
    cp_spend(incumbent->run, 3 * (int64_t)instance->candidate_count);
    return centre;
}

static cp_region open_region(cp_incumbent *incumbent, int *visits, int size, cp_freedom freedom)
{
    const cp_region region = cp_region_open(incumbent, draw_centre(incumbent, visits), size, freedom);
    for (int link = 0; link < incumbent->instance->candidate_count; link++)
        visits[link] += region.state[link] == CP_LINK_OPEN;
    return region;
}

/* Regions grow while they are solved within their budget, and shrink when not. */
static void solve_region(cp_improver *improver, tactic *own, cp_incumbent *part, int nodes)
{
    const cp_effort effort = {.hulls = improver->hulls,
                              .node_limit = CP_NODE_LIMIT,
                              .work_limit =
                                  improver->run->work + (uint64_t)(SOLVE_WORK * improver->patience)};
    if (!cp_incumbent_is_optimal(part))
        cp_prove(&effort, part, NULL);
    own->size =
        cp_incumbent_is_optimal(part) ? fmin(own->size * 1.05 + 0.2, nodes) : fmax(3, own->size * 0.85);
}

static void learn(cp_improver *improver, tactic *own, double saved, double work)
{
    double best_rate = 0;
    own->saved = 0.9 * own->saved + saved;
    own->work = 0.9 * own->work + work;
    for (int i = 0; i < TACTIC_COUNT; i++)
        best_rate = fmax(best_rate, improver->tactics[i].saved / (improver->tactics[i].work + 1));
    const double standing = best_rate > 0 ? own->saved / own->work / best_rate : 1;
    own->due += work / (LEAST_STANDING + standing);
    improver->patience =
        saved > 0 ? fmax(1, improver->patience * 0.9) : fmin(MOST_PATIENCE, improver->patience * 1.03);
}

static void improve_region(cp_improver *improver, cp_incumbent *incumbent, int *visits)
{
    cp_run *run = improver->run;
    const size_t mark = cp_mark(run);
    const uint64_t began = run->work;
    int kind = 0;
    for (int i = 1; i < TACTIC_COUNT; i++)
        if (improver->tactics[i].due < improver->tactics[kind].due)
            kind = i;
    tactic *own = &improver->tactics[kind];
    const cp_region region = open_region(incumbent, visits, (int)own->size,
                                         kind == SOLVE_DISPUTED ? CP_FREE_DISPUTED : CP_FREE_LIKELY);
    if (kind == ANNEAL)
        cp_anneal(region.part, MOVES * improver->patience, HEAT * (0.5 + cp_random_unit(&run->random)));
    else
        solve_region(improver, own, region.part, incumbent->instance->graph.node_count);
    const double saved = cp_region_close(&region);
    learn(improver, own, saved, (double)(run->work - began));
    cp_release(run, mark);
}

void cp_improver_step(cp_improver *improver)
{
    cp_run *run = improver->run;
    cp_incumbent *incumbent = improver->incumbent;
    if (incumbent->instance->terminal_count == 0)
        return;
    if (incumbent->instance->graph.node_count < 3 * DISTRICT_SIZE) {
        improve_region(improver, incumbent, improver->visits);
        return;
    }
    const size_t mark = cp_mark(run);
    const uint64_t began = run->work;
    const cp_region district = open_region(incumbent, improver->visits, DISTRICT_SIZE, CP_FREE_LIKELY);
    int *visits = CP_NEW(run, int, district.part->instance->candidate_count);
    const uint64_t until = run->work + (uint64_t)fmax(DISTRICT_WORK, 4 * (double)(run->work - began));
    while (run->work < until && district.part->instance->terminal_count > 0)
        improve_region(improver, district.part, visits);
    cp_region_close(&district);
    cp_release(run, mark);
}
