#include "proto/model_words.h"

#include "proto/base/text.h"

void cp_words_model(cp_buffer *out, const pb_failure_model *model, cp_wording wording)
{
    if (model->model_case == PB_CASE(FAILURE_MODEL, MODEL_CAPACITY)) {
        cp_buffer_format(out,
                         wording == CP_WORDING_FULL ? "every cut has capacity %s or more"
                                                    : "capacity %s across every cut",
                         cp_words_amount(model->capacity->k).text);
    } else if (model->model_case == PB_CASE(FAILURE_MODEL, MODEL_FLEXIBLE)) {
        const uint32_t p = model->flexible->p, q = model->flexible->q;
        cp_buffer_format(out, "%s between every two sites",
                         cp_words_count(p, p == 1 ? "path" : "separate path").text);
        if (q > 0)
            cp_buffer_format(out, " after the loss of any %s", cp_words_count(q, "unsafe link").text);
    } else if (model->model_case == PB_CASE(FAILURE_MODEL, MODEL_SMALL_CUTS)) {
        cp_buffer_format(out, "%s across every cut with existing capacity below %s",
                         model->small_cuts->covers == 2 ? "2 new links" : "a new link",
                         cp_words_amount(model->small_cuts->threshold).text);
    }
}

void cp_words_outages(cp_buffer *out, const pb_outages *outages, cp_wording wording)
{
    if (!outages)
        return;
    const struct {
        bool listed;
        const char *noun;
    } kinds[] = {{outages->each_link, "unsafe link"},
                 {outages->each_node, "site"},
                 {outages->each_risk_group, "risk group"}};
    const size_t start = out->size;
    for (size_t i = 0; i < CP_COUNT(kinds); i++) {
        if (kinds[i].listed && out->size == start)
            cp_buffer_format(out, "and capacity %s%s after the loss of any one %s",
                             cp_words_amount(outages->min_capacity ? outages->min_capacity : 1).text,
                             wording == CP_WORDING_FULL ? " or more" : "", kinds[i].noun);
        else if (kinds[i].listed)
            cp_buffer_format(out, " or %s", kinds[i].noun);
    }
}
