/* Site names, placed greedily: the busiest sites choose first, and one with no clear space goes without.
 * In a crowd they also keep their distance and stay off the links, or they would bury the map. */
#include "storage/formats/export/map/map.h"

#include "storage/formats/export/map/lettering.h"

#include <math.h>
#include <stdlib.h>

static const double LONGEST_IN_EMS = 14;

typedef struct claim {
    size_t site;
    double weight;
} claim;

/* Which way a label lies from its site, in order of preference. */
static const struct side {
    int x, y;
} sides[] = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}};

static int heaviest_first(const void *first, const void *second)
{
    const claim *a = first, *b = second;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return (a->site > b->site) - (a->site < b->site);
}

static claim *rank_sites(const cp_plan *plan)
{
    claim *claims = cp_arena_alloc(plan->arena, plan->site_count, sizeof(claim));
    for (size_t i = 0; i < plan->site_count; i++)
        claims[i] = (claim){i, plan->sites[i].role == CP_ROLE_NONE ? 0 : INFINITY};
    for (size_t i = 0; i < plan->link_count; i++) {
        const cp_plan_link *link = &plan->links[i];
        if (cp_pen_of(link) != CP_PEN_UNCHOSEN) {
            claims[link->source].weight += link->capacity;
            claims[link->target].weight += link->capacity;
        }
    }
    qsort(claims, plan->site_count, sizeof(claim), heaviest_first);
    return claims;
}

static cp_box box_beside(const cp_map *map, size_t site, struct side side, double width)
{
    cp_symbol symbol = cp_symbol_of(&map->plan->sites[site], map->guessed[site]);
    double gap = cp_symbol_reach(symbol, map->style.site_radius) + (side.x && side.y ? 1 : 2.5);
    double height = 1.1 * map->style.font_size;
    double x = map->spots[site].x + side.x * (gap + width / 2);
    double y = map->spots[site].y + side.y * (gap + height / 2);
    return (cp_box){x - width / 2, y - height / 2, x + width / 2, y + height / 2};
}

/* Where links are short, a label could hide a whole one, and make the network look broken. */
static double clutter_limit(const cp_map *map, size_t site, double width)
{
    if (map->style.scale >= 1 || map->plan->sites[site].role != CP_ROLE_NONE)
        return INFINITY;
    return map->plan->site_count > CP_MAP_CROWD ? width : 2 * width;
}

/* The side on which the label covers least of the links, or NULL. */
static const struct side *clearest_side(const cp_map *map, size_t site, double width)
{
    double least = clutter_limit(map, site, width);
    const struct side *best = NULL;
    for (size_t i = 0; i < CP_COUNT(sides); i++) {
        int clutter = cp_page_clutter(&map->sheet, box_beside(map, site, sides[i], width));
        if (clutter >= 0 && clutter < least) {
            least = clutter;
            best = &sides[i];
        }
    }
    return best;
}

static bool add_label(cp_buffer *out, cp_map *map, size_t site, const char *text)
{
    static const char *const anchors[] = {"text-anchor=\"end\"", "text-anchor=\"middle\"", ""};
    double size = map->style.font_size, width = cp_lettering_width(text, size);
    const struct side *side = clearest_side(map, site, width);
    if (!side)
        return false;
    cp_box box = box_beside(map, site, *side, width);
    /* Anchored at the end nearest the site, so that a narrower font leaves no gap there. */
    cp_lettering_draw(out, box.left + width * (1 - side->x) / 2, box.bottom - 0.22 * size,
                      anchors[side->x + 1], text);
    double space = map->plan->site_count > CP_MAP_CROWD ? 1.5 * size : 1;
    cp_page_mark(&map->sheet,
                 (cp_box){box.left - space, box.top - space, box.right + space, box.bottom + space},
                 CP_COVER_SOLID);
    return true;
}

size_t cp_map_draw_labels(cp_buffer *out, cp_map *map)
{
    const claim *claims = rank_sites(map->plan);
    double size = map->style.font_size;
    cp_buffer labels = {0};
    size_t count = 0;
    for (size_t i = 0; i < map->plan->site_count; i++) {
        const char *name = cp_plan_site_name(&map->plan->sites[claims[i].site]);
        cp_buffer text = cp_lettering_fit(name, size, LONGEST_IN_EMS * size);
        count += add_label(&labels, map, claims[i].site, text.data);
        cp_buffer_free(&text);
    }
    /* The halo is a copy underneath, because office suites ignore paint-order. */
    cp_buffer_format(
        out,
        "<g font-size=\"%.1f\" pointer-events=\"none\">\n<g aria-hidden=\"true\" fill=\"#fafbfc\" "
        "stroke=\"#fafbfc\" stroke-width=\"%.1f\" stroke-linejoin=\"round\">\n",
        size, size / 4);
    cp_buffer_add(out, labels.data, labels.size);
    cp_buffer_add_text(out, "</g>\n<g class=\"labels\">\n");
    cp_buffer_add(out, labels.data, labels.size);
    cp_buffer_add_text(out, "</g>\n</g>\n");
    cp_buffer_free(&labels);
    return count;
}
