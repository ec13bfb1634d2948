/* Faint meridians and parallels, which say where and how large a geographic map is. */
#include "storage/formats/export/map/map.h"

#include "storage/formats/export/map/lettering.h"
#include "storage/formats/export/map/projection.h"

#include <math.h>
#include <stdio.h>

static const double LEAST_SPACING = 110, FONT_SIZE = 9;
/* A line this near a corner would put its label on top of another. */
static const double CORNER = 30;

static double choose_step(double per_degree)
{
    static const double steps[] = {1, 2, 5, 10, 15, 30};
    double wanted = LEAST_SPACING / per_degree, unit = fmin(pow(10, floor(log10(wanted))), 1);
    for (size_t i = 0; i < CP_COUNT(steps); i++)
        if (steps[i] * unit >= wanted)
            return steps[i] * unit;
    return 30;
}

static void add_line(cp_buffer *out, cp_spot from, cp_spot to)
{
    cp_buffer_format(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#e6e9ed\" stroke-width=\"0.7\"/>\n",
                     from.x, from.y, to.x, to.y);
}

static void add_degrees(cp_buffer *out, cp_map *map, cp_spot at, double degrees, const char *hemispheres)
{
    char text[40];
    int letters = degrees != 0 && fabs(degrees) != 180;
    snprintf(text, sizeof text, "%.9g°%.*s", fabs(degrees), letters, &hemispheres[degrees < 0]);
    cp_lettering_draw(out, at.x, at.y, "", text);
    cp_box box = {at.x, at.y - FONT_SIZE, at.x + cp_lettering_width(text, FONT_SIZE), at.y};
    cp_page_mark(&map->sheet, box, CP_COVER_SOLID);
}

static void add_meridians(cp_buffer *out, cp_map *map, double step)
{
    double spacing = step * map->per_degree;
    long first = lround(ceil((CORNER - map->origin.x) / spacing));
    long last = lround(floor((CP_MAP_WIDTH - CORNER - map->origin.x) / spacing));
    for (long i = first; i <= last; i++) {
        double x = map->origin.x + (double)i * spacing;
        add_line(out, (cp_spot){x, 0}, (cp_spot){x, map->height});
        add_degrees(out, map, (cp_spot){x + 3, map->height - 5}, remainder((double)i * step, 360), "EW");
    }
}

static double parallel_y(const cp_map *map, double latitude)
{
    return map->origin.y - cp_northing(latitude) * map->per_degree;
}

static void add_parallels(cp_buffer *out, cp_map *map, double step)
{
    /* Bisects for the southernmost one in the frame, since a street map has millions outside it. */
    long pole = lround(floor(90 / step)), low = -pole, high = pole;
    while (low < high) {
        long middle = low + (high - low) / 2;
        if (parallel_y(map, (double)middle * step) > map->height - CORNER)
            low = middle + 1;
        else
            high = middle;
    }
    for (long i = low; i <= pole && parallel_y(map, (double)i * step) >= CORNER; i++) {
        double y = parallel_y(map, (double)i * step);
        add_line(out, (cp_spot){0, y}, (cp_spot){CP_MAP_WIDTH, y});
        add_degrees(out, map, (cp_spot){5, y - 3}, (double)i * step, "NS");
    }
}

void cp_map_draw_graticule(cp_buffer *out, cp_map *map)
{
    if (map->kind != CP_MAP_GEOGRAPHIC)
        return;
    double step = choose_step(map->per_degree);
    cp_buffer_format(out, "<g class=\"graticule\" font-size=\"%.0f\" fill=\"#87909a\">\n", FONT_SIZE);
    add_meridians(out, map, step);
    add_parallels(out, map, step);
    cp_buffer_add_text(out, "</g>\n");
}
