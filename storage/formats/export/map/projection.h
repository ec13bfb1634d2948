/* Mercator's projection, which keeps local shapes and is the one that people know from web maps. A degree of
 * longitude is one unit. */
#ifndef CUTPLAN_STORAGE_FORMATS_EXPORT_MAP_PROJECTION_H
#define CUTPLAN_STORAGE_FORMATS_EXPORT_MAP_PROJECTION_H

#include "storage/formats/export/plan.h"

/* How far north of the equator a latitude is drawn. */
double cp_northing(double latitude);
/* The longitude at which to start the map, so that a network across the antimeridian stays in one piece.
 * Longitudes below it are drawn 360 further east. At least one site must have a position. */
double cp_western_edge(const cp_plan *plan);

#endif
