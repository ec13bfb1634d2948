#include "server/jobs/history.h"

/* The newest sample is always kept. It replaces the one before if that is too close to its own forerunner. */
void cp_history_add(cp_history *history, const pb_progress *progress)
{
    pb_sample *samples = history->samples;
    if (history->count == CP_COUNT(history->samples)) {
        history->count /= 2;
        for (size_t i = 0; i < history->count; i++)
            samples[i] = samples[2 * i];
        history->spacing = progress->seconds / (double)history->count;
    }
    const size_t count = history->count;
    if (count < 2 || samples[count - 1].seconds - samples[count - 2].seconds >= history->spacing)
        history->count++;
    pb_sample *sample = &samples[history->count - 1];
    *sample = (pb_sample)CUTPLAN__V1__SAMPLE__INIT;
    sample->seconds = progress->seconds;
    sample->lower_bound = progress->lower_bound;
    if (progress->best_case == PB_CASE(PROGRESS, BEST_BEST_COST)) {
        sample->best_case = PB_CASE(SAMPLE, BEST_BEST_COST);
        sample->best_cost = progress->best_cost;
    }
}

pb_progress *cp_history_attach(cp_history *history, const pb_progress *progress, cp_arena *arena)
{
    pb_progress *copy = cp_arena_copy(arena, progress, sizeof *progress);
    copy->n_history = history->count;
    copy->history = cp_arena_alloc(arena, history->count, sizeof(pb_sample *));
    for (size_t i = 0; i < history->count; i++)
        copy->history[i] = &history->samples[i];
    return copy;
}
