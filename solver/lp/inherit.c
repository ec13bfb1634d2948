#include "solver/lp/inherit.h"

#include "solver/base/groups.h"
#include "solver/lp/columns.h"

#include <limits.h>

enum {
    BUILT = -1,
    DROPPED = -2,
    UNKNOWN = -3
};

/* What each of the source's variables is to the heir. */
static int *match_variables(const cp_relaxation *heir, const cp_relaxation *source)
{
    const bool shrunk = heir->instance != source->instance;
    int *match = cp_groups_create(heir->run, source->variable_count);
    for (int variable = shrunk ? 0 : heir->variable_count; variable < source->variable_count; variable++) {
        if (variable >= source->instance->candidate_count)
            match[variable] = UNKNOWN;
        else
            match[variable] = source->state[variable] == CP_LINK_BUILT ? BUILT : DROPPED;
    }
    for (int link = 0; link < heir->instance->candidate_count && shrunk; link++)
        match[heir->instance->origin[link]] = link;
    return match;
}

static void copy_row(cp_pool *to, const cp_pool *from, const cp_row *row, const int *match)
{
    const cp_term *terms = cp_pool_terms(from, row);
    int64_t need = row->need;
    for (int i = 0; i < row->length && need > 0; i++) {
        const int variable = match[terms[i].variable];
        if (variable >= 0)
            cp_pool_write(to, variable, terms[i].coefficient);
        else if (variable != DROPPED)
            need -= variable == BUILT ? terms[i].coefficient : need;
    }
    cp_pool_finish(to, need, row->kind, NULL);
}

void cp_relaxation_inherit(cp_relaxation *heir, const cp_relaxation *source)
{
    const size_t mark = cp_mark(heir->run);
    const cp_instance *instance = source->instance;
    const int *match = match_variables(heir, source);
    int *useful = CP_NEW(heir->run, int, instance->candidate_count);
    int count = 0;
    for (int link = 0; link < instance->candidate_count; link++)
        if (match[link] >= 0 && (source->x[link] > 0 || !cp_relaxation_far_out(source, link)))
            useful[count++] = match[link];
    cp_columns_add(heir, useful, count);
    for (int link = 0; link < instance->candidate_count && heir->instance == instance; link++)
        cp_relaxation_set_state(heir, link, source->state[link]);

    for (int index = 0; index < source->row_count; index++)
        if (source->rows[index] >= 0 && source->pool->rows[source->rows[index]].idle == 0)
            copy_row(heir->pool, source->pool, &source->pool->rows[source->rows[index]], match);
    cp_relaxation_take_offers(heir, INT_MAX);
    cp_release(heir->run, mark);
}
