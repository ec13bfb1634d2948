#include "solver/model/rule.h"

void cp_rule_set_plain(cp_rule *rule, int link_count, int64_t need)
{
    int64_t unit = 0;
    for (int link = 0; link < link_count; link++)
        if (rule->shares[link].weight < need)
            unit = cp_gcd(unit, rule->shares[link].weight);
    if (unit == 0)
        unit = need;
    for (int link = 0; link < link_count; link++)
        rule->shares[link] =
            (cp_share){.weight = cp_divide_up(cp_min(rule->shares[link].weight, need), unit)};
    rule->need = (cp_share){.weight = cp_divide_up(need, unit)};
    rule->enough = rule->need.weight;
}

void cp_rule_set_choice(cp_rule *rule, int link_count, cp_share need, int64_t per_size, int64_t per_special)
{
    for (int link = 0; link < link_count; link++) {
        cp_share *share = &rule->shares[link];
        share->size = cp_min(share->size, need.size);
        share->weight = share->size * per_size + share->special * per_special;
    }
    rule->need = need;
    rule->enough = cp_max(need.weight, (need.size - 1) * per_size + (need.special - 1) * per_special + 1);
}
