/* Finds the site at a place on the Earth, allowing for lines that were drawn without snapping. */
#ifndef CUTPLAN_STORAGE_FORMATS_GRAPH_SPOT_INDEX_H
#define CUTPLAN_STORAGE_FORMATS_GRAPH_SPOT_INDEX_H

#include "storage/formats/draft.h"

/* More than a hand's slip on a street map, and less than the distance between two exchanges. */
#define CP_SAME_PLACE_METRES 50.0

typedef struct cp_spot {
    double longitude, latitude;
    double metres[3]; /* from the Earth's centre, so that poles and the antimeridian are nothing special */
} cp_spot;

cp_spot cp_spot_at(double longitude, double latitude);
/* In a straight line, in metres. */
double cp_spot_distance(const cp_spot *a, const cp_spot *b);

/* A hashed grid, in an arena. */
typedef struct cp_spot_index {
    cp_arena *arena;
    size_t bucket_count;
    struct cp_indexed_site **buckets;
} cp_spot_index;

cp_spot_index cp_spot_index_make(cp_arena *arena, size_t expected_count);
void cp_spot_index_add(cp_spot_index *index, const cp_spot *spot, cp_record *site);

typedef struct cp_nearest_site {
    cp_record *site;  /* NULL if none is within CP_SAME_PLACE_METRES */
    cp_record *rival; /* another that is just as near, or NULL */
    double metres;
} cp_nearest_site;

cp_nearest_site cp_spot_index_find(const cp_spot_index *index, const cp_spot *spot);

#endif
