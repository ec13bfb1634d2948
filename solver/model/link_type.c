#include "solver/model/link_type.h"

#include <string.h>

cp_supply cp_supply_of(const cp_instance *instance, int link)
{
    cp_supply supply = {.share = instance->rules[0].shares[link]};
    if (instance->rule_count == 1)
        return supply;
    const cp_rule *rule = &instance->rules[1];
    const cp_outage_set *outages = rule->outages;
    supply.spare = rule->shares[link].weight;
    /* A cut outlives the loss of a node only if that side has another. One of the link's two sides does. */
    if (outages->of_link.first[link] < outages->of_link.first[link + 1])
        supply.loss = supply.spare;
    return supply;
}

int cp_supply_type(cp_supply *types, int *count, int room, cp_supply supply)
{
    for (int type = 0; type < *count; type++)
        if (memcmp(&types[type], &supply, sizeof supply) == 0)
            return type;
    if (*count == room)
        return -1;
    types[*count] = supply;
    return (*count)++;
}
