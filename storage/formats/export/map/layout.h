/* Places for sites that have none. The same plan always gets the same ones. */
#ifndef CUTPLAN_STORAGE_FORMATS_EXPORT_MAP_LAYOUT_H
#define CUTPLAN_STORAGE_FORMATS_EXPORT_MAP_LAYOUT_H

#include "storage/formats/export/map/sheet.h"
#include "storage/formats/export/plan.h"

/* Places every site, in no particular unit: a few on a circle, and more so that distances follow hops. */
void cp_layout_all(const cp_plan *plan, cp_spot *spots);
/* Moves each guessed site among its neighbours. One with no path to a known site stays where it is. */
void cp_layout_guessed(const cp_plan *plan, const bool *guessed, cp_spot *spots);

#endif
