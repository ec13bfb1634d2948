/* A record of what is drawn where, a cell to each unit, so that labels can find clear space. */
#ifndef CUTPLAN_STORAGE_FORMATS_EXPORT_MAP_SHEET_H
#define CUTPLAN_STORAGE_FORMATS_EXPORT_MAP_SHEET_H

#include "proto/base/arena.h"

#include <stdbool.h>

typedef struct cp_spot {
    double x, y;
} cp_spot;

typedef struct cp_box {
    double left, top, right, bottom;
} cp_box;

typedef enum cp_cover {
    CP_COVER_LINE = 1,  /* better not written over */
    CP_COVER_SOLID = 2, /* never written over */
} cp_cover;

typedef struct cp_page {
    int width, height;
    unsigned char *cells;
} cp_page;

cp_box cp_box_around(cp_spot centre, double reach);

cp_page cp_page_make(cp_arena *arena, double width, double height);
/* Whatever falls outside the sheet is ignored. */
void cp_page_mark(cp_page *sheet, cp_box box, cp_cover cover);
/* How many of the box's cells lines cover, or -1 if it meets something solid or leaves the sheet. */
int cp_page_clutter(const cp_page *sheet, cp_box box);

#endif
