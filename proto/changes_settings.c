/* The changes that leave the topology alone. */
#include "proto/changes.h"

/* A copy of `message` that may be altered, or an empty one if it is NULL. */
static void *copy_or_new(cp_arena *arena, const pb_type *type, const void *message)
{
    return message ? cp_arena_copy(arena, message, type->sizeof_message) : cp_message_new(arena, type);
}

static pb_flexible_model *switch_to_flexible(pb_failure_model *model, cp_arena *arena)
{
    bool same = model->model_case == PB_CASE(FAILURE_MODEL, MODEL_FLEXIBLE);
    model->model_case = PB_CASE(FAILURE_MODEL, MODEL_FLEXIBLE);
    model->flexible = copy_or_new(arena, PB_TYPE(flexible_model), same ? model->flexible : NULL);
    if (!same)
        model->flexible->p = 1;
    return model->flexible;
}

static pb_small_cuts_model *switch_to_small_cuts(pb_failure_model *model, cp_arena *arena)
{
    bool same = model->model_case == PB_CASE(FAILURE_MODEL, MODEL_SMALL_CUTS);
    model->model_case = PB_CASE(FAILURE_MODEL, MODEL_SMALL_CUTS);
    return model->small_cuts = copy_or_new(arena, PB_TYPE(small_cuts_model), same ? model->small_cuts : NULL);
}

pb_failure_model *cp_model_with(const pb_failure_model *model, pb_sweep_parameter parameter, uint32_t value,
                                cp_arena *arena)
{
    pb_failure_model *changed = copy_or_new(arena, PB_TYPE(failure_model), model);
    switch (parameter) {
    case PB_ENUM(SWEEP_PARAMETER, K):
        changed->model_case = PB_CASE(FAILURE_MODEL, MODEL_CAPACITY);
        changed->capacity = PB_NEW(arena, capacity_model);
        changed->capacity->k = value;
        break;
    case PB_ENUM(SWEEP_PARAMETER, P):
        switch_to_flexible(changed, arena)->p = value;
        break;
    case PB_ENUM(SWEEP_PARAMETER, Q):
        switch_to_flexible(changed, arena)->q = value;
        break;
    case PB_ENUM(SWEEP_PARAMETER, THRESHOLD):
        switch_to_small_cuts(changed, arena)->threshold = value;
        break;
    case PB_ENUM(SWEEP_PARAMETER, MIN_CAPACITY):
        changed->outages = copy_or_new(arena, PB_TYPE(outages), changed->outages);
        changed->outages->min_capacity = value;
        break;
    default:
        break;
    }
    return changed;
}

pb_options *cp_options_with(const pb_options *options, const pb_option_changes *changes, cp_arena *arena)
{
    pb_options *changed = copy_or_new(arena, PB_TYPE(options), options);
    if (!changes)
        return changed;
    if (changes->method != PB_ENUM(METHOD, UNSPECIFIED))
        changed->method = changes->method;
    if (changes->time_limit_seconds != 0)
        changed->time_limit_seconds = changes->time_limit_seconds;
    if (changes->optional_gap_case == PB_CASE(OPTION_CHANGES, OPTIONAL_GAP_GAP))
        changed->gap = changes->gap;
    if (changes->optional_seed_case == PB_CASE(OPTION_CHANGES, OPTIONAL_SEED_SEED))
        changed->seed = changes->seed;
    if (changes->threads != 0)
        changed->threads = changes->threads;
    return changed;
}
