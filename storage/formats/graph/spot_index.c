#include "storage/formats/graph/spot_index.h"

#include <math.h>
#include <stdint.h>

#define EARTH_RADIUS_METRES 6371008.8

struct cp_indexed_site {
    cp_spot spot;
    cp_record *site;
    struct cp_indexed_site *next;
};

cp_spot cp_spot_at(double longitude, double latitude)
{
    double east = longitude * M_PI / 180, north = latitude * M_PI / 180;
    double from_axis = EARTH_RADIUS_METRES * cos(north);
    return (cp_spot){longitude,
                     latitude,
                     {from_axis * cos(east), from_axis * sin(east), EARTH_RADIUS_METRES * sin(north)}};
}

double cp_spot_distance(const cp_spot *a, const cp_spot *b)
{
    double sum = 0;
    for (int axis = 0; axis < 3; axis++)
        sum += (a->metres[axis] - b->metres[axis]) * (a->metres[axis] - b->metres[axis]);
    return sqrt(sum);
}

cp_spot_index cp_spot_index_make(cp_arena *arena, size_t expected_count)
{
    size_t count = 2 * expected_count + 1;
    return (cp_spot_index){arena, count, cp_arena_alloc(arena, count, sizeof(struct cp_indexed_site *))};
}

/* Cells are as wide as the tolerance, so a match lies in one of the 27 around a spot. */
enum {
    NEIGHBOURS = 27,
    OWN_CELL = 13,
};

static size_t bucket_of(const cp_spot_index *index, const cp_spot *spot, int neighbour)
{
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++, neighbour /= 3) {
        int64_t cell = (int64_t)floor(spot->metres[axis] / CP_SAME_PLACE_METRES) + neighbour % 3 - 1;
        hash = (hash ^ (uint64_t)cell) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (size_t)(hash % index->bucket_count);
}

void cp_spot_index_add(cp_spot_index *index, const cp_spot *spot, cp_record *site)
{
    struct cp_indexed_site **bucket = &index->buckets[bucket_of(index, spot, OWN_CELL)];
    struct cp_indexed_site *added = cp_arena_alloc(index->arena, 1, sizeof *added);
    *added = (struct cp_indexed_site){*spot, site, *bucket};
    *bucket = added;
}

cp_nearest_site cp_spot_index_find(const cp_spot_index *index, const cp_spot *spot)
{
    cp_nearest_site nearest = {.metres = CP_SAME_PLACE_METRES};
    for (int neighbour = 0; neighbour < NEIGHBOURS; neighbour++) {
        const struct cp_indexed_site *entry = index->buckets[bucket_of(index, spot, neighbour)];
        for (; entry; entry = entry->next) {
            double metres = cp_spot_distance(spot, &entry->spot);
            if (metres < nearest.metres)
                nearest = (cp_nearest_site){entry->site, NULL, metres};
            else if (nearest.site && metres == nearest.metres && entry->site != nearest.site)
                nearest.rival = entry->site;
        }
    }
    return nearest;
}
