#include "storage/formats/export/map/sheet.h"

#include <math.h>

cp_box cp_box_around(cp_spot centre, double reach)
{
    return (cp_box){centre.x - reach, centre.y - reach, centre.x + reach, centre.y + reach};
}

cp_page cp_page_make(cp_arena *arena, double width, double height)
{
    return (cp_page){(int)width, (int)height, cp_arena_alloc(arena, (size_t)width, (size_t)height)};
}

static int within(double value, int limit)
{
    return (int)fmin(fmax(round(value), 0), limit);
}

void cp_page_mark(cp_page *sheet, cp_box box, cp_cover cover)
{
    int left = within(box.left, sheet->width), right = within(box.right, sheet->width);
    int top = within(box.top, sheet->height), bottom = within(box.bottom, sheet->height);
    for (int y = top; y < bottom; y++)
        for (int x = left; x < right; x++)
            sheet->cells[y * sheet->width + x] |= (unsigned char)cover;
}

int cp_page_clutter(const cp_page *sheet, cp_box box)
{
    if (box.left < 0 || box.top < 0 || box.right > sheet->width || box.bottom > sheet->height)
        return -1;
    int left = within(box.left, sheet->width), right = within(box.right, sheet->width);
    int top = within(box.top, sheet->height), bottom = within(box.bottom, sheet->height);
    int covered = 0;
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            unsigned char cell = sheet->cells[y * sheet->width + x];
            if (cell & CP_COVER_SOLID)
                return -1;
            covered += cell != 0;
        }
    }
    return covered;
}
