/* Costs for the links of a file that has none. */
#include "storage/formats/network/network.h"

#include <math.h>

double cp_network_distance(const cp_network *network, const int ends[2])
{
    const cp_vector *a = &network->spots[ends[0]], *b = &network->spots[ends[1]];
    return network->on_earth ? cp_great_circle(a, b) : cp_tidy(sqrt(cp_squared_gap(a, b)));
}

double cp_rate_price(const cp_rate *rate, double distance)
{
    return cp_tidy(rate->fixed + rate->per_km * distance);
}

/* The cheapest rate that is large enough. A link with no capacity of its own takes the rate's. */
static bool price_from_card(const cp_network *network, size_t index, const cp_rates *rates)
{
    pb_link *link = network->problem->topology->links[index];
    const cp_link_facts *facts = &network->facts[index];
    const uint32_t needed = link->capacity ? link->capacity : network->importer->options->default_capacity;
    const double distance = cp_network_distance(network, facts->ends);
    const cp_rate *best = NULL;
    for (size_t i = 0; i < rates->count; i++) {
        const cp_rate *rate = &rates->items[i];
        if (rate->capacity >= needed &&
            (!best || cp_rate_price(rate, distance) < cp_rate_price(best, distance)))
            best = rate;
    }
    if (!best)
        return CP_REFUSE(network->importer, network->file, facts->place,
                         "the link has no cost, and no rate has its capacity of %u", needed);
    link->cost = cp_rate_price(best, distance);
    link->capacity = needed ? needed : best->capacity;
    return true;
}

static bool price_all_from_card(const cp_network *network, const cp_rates *rates)
{
    const pb_topology *topology = network->problem->topology;
    if (!network->spots)
        return CP_REFUSE(network->importer, network->file, NULL,
                         "a rate card needs the sites' positions, and no site has one");
    for (size_t i = 0; i < topology->n_links; i++)
        if (!topology->links[i]->existing && !price_from_card(network, i, rates))
            return false;
    cp_note(network->importer, network->file, "no costs, so the links are priced from the rate card");
    return true;
}

static void price_by_distance(const cp_network *network)
{
    const pb_topology *topology = network->problem->topology;
    for (size_t i = 0; i < topology->n_links; i++)
        if (!network->facts[i].has_cost)
            topology->links[i]->cost =
                network->spots ? cp_network_distance(network, network->facts[i].ends) : 1;
    const char *measure = network->on_earth ? "its great-circle length in km" : "its length in the plane";
    cp_note(network->importer, network->file, "no costs%s, so each link costs %s",
            network->spots ? "" : " or positions", network->spots ? measure : "1");
}

bool cp_network_price_links(cp_network *network, const cp_rates *rates)
{
    const cp_importer *importer = network->importer;
    const pb_topology *topology = network->problem->topology;
    size_t priced = 0, priced_candidates = 0, unpriced_candidates = 0;
    const char *first_unpriced = NULL;
    for (size_t i = 0; i < topology->n_links; i++) {
        const cp_link_facts *facts = &network->facts[i];
        priced += facts->has_cost;
        if (topology->links[i]->existing)
            continue;
        priced_candidates += facts->has_cost;
        if (!facts->has_cost && unpriced_candidates++ == 0)
            first_unpriced = facts->place;
    }
    if (unpriced_candidates > 0 && priced_candidates > 0)
        return CP_REFUSE(importer, network->file, first_unpriced,
                         "the link has no cost, though others do (%zu of %zu candidates lack one): give it a "
                         "cost, or mark it as existing",
                         unpriced_candidates, unpriced_candidates + priced_candidates);
    if (unpriced_candidates > 0 && rates->count > 0)
        return price_all_from_card(network, rates);
    if (rates->count > 0 && importer->options->candidates == 0)
        cp_note(importer, network->file, "the rates are not used without --candidates");
    if (unpriced_candidates > 0 || (priced == 0 && topology->n_links > 0 && rates->count == 0))
        price_by_distance(network);
    return true;
}
