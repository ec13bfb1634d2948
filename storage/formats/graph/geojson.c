/* GeoJSON (RFC 7946): points are sites, and lines are links. */
#include "proto/base/names.h"
#include "proto/base/text.h"
#include "storage/formats/graph/json_graph.h"
#include "storage/formats/graph/readers.h"
#include "storage/formats/graph/records.h"
#include "storage/formats/graph/spot_index.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Parts of a line that are out of order are matched in quadratic time, up to this many. */
enum {
    MAX_UNORDERED_PARTS = 1000
};

/* Anything nearer is rounding, and not worth a note. */
#define EXACT_METRES 0.5

typedef struct line {
    cp_record *link;
    const char *names[2]; /* of its ends, both or neither */
    bool drawn;
    cp_spot ends[2];
} line;

typedef struct reader {
    cp_draft *draft;
    cp_fault *fault;
    size_t line_count;
    line *lines;
    cp_graph_points points;
    cp_spot_index index;
    cp_names ids;
    cp_names names;
    cp_record **named; /* the site for each of `names`, or NULL where several share it */
    size_t listed;     /* sites that are features of their own */
    size_t next_id;
    size_t ignored, snapped, misnamed;
    const char *first_ignored, *first_misnamed;
} reader;

static bool has_type(const json_t *object, const char *type)
{
    const char *text = json_string_value(json_object_get(object, "type"));
    return text && strcasecmp(text, type) == 0;
}

/* RFC 7946 dropped "crs", but GIS programs still write it, and then the coordinates may be metres. */
static bool check_crs(const json_t *object, cp_fault *fault)
{
    const json_t *crs = json_object_get(object, "crs"), *properties = json_object_get(crs, "properties");
    if (!crs || json_is_null(crs) || json_integer_value(json_object_get(properties, "code")) == 4326)
        return true;
    const char *name = json_string_value(json_is_string(crs) ? crs : json_object_get(properties, "name"));
    const char *code = name ? name + strlen(name) : "";
    while (name && code > name && !strchr(":/", code[-1]))
        code--;
    static const char *const wgs84[] = {"CRS84", "CRS84h", "4326", "4979", "WGS84", "WGS 84"};
    for (size_t i = 0; i < CP_COUNT(wgs84); i++)
        if (strcasecmp(code, wgs84[i]) == 0)
            return true;
    return CP_INVALID_ARGUMENT(fault, "\"crs\" is %s: save the file in WGS 84 (EPSG:4326)",
                               name ? cp_quote(name).text : "another coordinate system");
}

static bool read_spot(reader *r, const char *place, const json_t *position, cp_spot *spot)
{
    double longitude = 0, latitude = 0;
    if (!cp_json_graph_pair(position, &longitude, &latitude))
        return CP_INVALID_ARGUMENT(r->fault, "%s: a position must be two numbers, [longitude, latitude]",
                                   place);
    if (!cp_graph_in_degrees(longitude, latitude))
        return CP_INVALID_ARGUMENT(
            r->fault,
            "%s: [%s, %s] is out of range for [longitude, latitude]: check their order, "
            "and save the file in WGS 84 (EPSG:4326)",
            place, cp_number(longitude).text, cp_number(latitude).text);
    *spot = cp_spot_at(longitude, latitude);
    return true;
}

static bool read_part(reader *r, const char *place, const json_t *positions, cp_spot ends[2])
{
    size_t count = json_array_size(positions);
    if (count < 2)
        return CP_INVALID_ARGUMENT(r->fault, "%s: a line needs at least two positions", place);
    return read_spot(r, place, json_array_get(positions, 0), &ends[0]) &&
           read_spot(r, place, json_array_get(positions, count - 1), &ends[1]);
}

static bool meet(const cp_spot *a, const cp_spot *b)
{
    return cp_spot_distance(a, b) < CP_SAME_PLACE_METRES;
}

/* `tips` has the two ends of each part. Parts in any order form one path if just two tips meet no other. */
static bool find_path_ends(const cp_spot *tips, size_t parts, cp_spot ends[2])
{
    size_t joined = 1;
    while (joined < parts && meet(&tips[2 * joined - 1], &tips[2 * joined]))
        joined++;
    ends[0] = tips[0];
    ends[1] = tips[2 * parts - 1];
    if (joined == parts || parts > MAX_UNORDERED_PARTS)
        return joined == parts;

    size_t loose = 0;
    for (size_t tip = 0; tip < 2 * parts; tip++) {
        size_t other = 0;
        while (other < 2 * parts && (other / 2 == tip / 2 || !meet(&tips[tip], &tips[other])))
            other++;
        if (other == 2 * parts)
            ends[loose++ > 0] = tips[tip];
    }
    return loose == 2;
}

static bool read_parts(reader *r, const json_t *parts, line *l)
{
    size_t count = json_array_size(parts);
    cp_spot *tips = cp_arena_alloc(r->draft->arena, 2 * count, sizeof *tips);
    for (size_t i = 0; i < count; i++)
        if (!read_part(r, l->link->place, json_array_get(parts, i), &tips[2 * i]))
            return false;
    return find_path_ends(tips, count, l->ends) || l->names[0] ||
           CP_INVALID_ARGUMENT(r->fault,
                               "%s: the parts of the MultiLineString do not join into one path: split it, or "
                               "give it \"source\" and \"target\" properties",
                               l->link->place);
}

/* Only a pair counts, since a lone "source" is usually where the data came from. */
static bool take_end_names(cp_record *record, const char *names[2])
{
    cp_attribute source = cp_graph_field(record, CP_LINKS, CP_FIELD_SOURCE);
    cp_attribute target = cp_graph_field(record, CP_LINKS, CP_FIELD_TARGET);
    if (!source.text || !target.text)
        return false;
    /* With "from" and "to", a "source" beside them is not an end either. */
    const char *from = cp_graph_get(record, "from");
    if (from && strcasecmp(target.name, "to") == 0)
        source = (cp_attribute){"from", from, false};
    names[0] = source.text;
    names[1] = target.text;
    cp_graph_remove(record, source.name);
    cp_graph_remove(record, target.name);
    return true;
}

/* An id among the properties is the planner's own, where a feature's is often a row number. */
static void settle_id(reader *r, cp_record *record, cp_subject subject, const json_t *feature)
{
    cp_attribute id = cp_graph_field(record, subject, CP_FIELD_ID);
    if (id.text)
        cp_graph_remove(record, id.name);
    else
        id.text = cp_json_graph_text(r->draft->arena, json_object_get(feature, "id"));
    if (id.text)
        cp_graph_add(r->draft, record, (cp_attribute){"id", id.text, false});
}

static cp_record *add_record(reader *r, cp_records *records, const cp_record *properties)
{
    cp_record *record = cp_draft_add(r->draft, records, "%s", properties->place);
    record->count = properties->count;
    record->attributes = properties->attributes;
    return record;
}

static bool read_point(reader *r, const cp_record *properties, const json_t *position)
{
    cp_record *site = add_record(r, &r->draft->nodes, properties);
    cp_spot spot;
    if (!read_spot(r, site->place, position, &spot))
        return false;
    cp_graph_points_add(r->draft, &r->points, site, spot.longitude, spot.latitude);
    cp_spot_index_add(&r->index, &spot, site);
    return true;
}

static void ignore(reader *r, const char *place)
{
    if (r->ignored++ == 0)
        r->first_ignored = cp_arena_text(r->draft->arena, place);
}

static bool read_feature(reader *r, const json_t *feature, const char *place)
{
    const json_t *geometry = json_object_get(feature, "geometry");
    if (!has_type(feature, "Feature") && !geometry)
        return CP_INVALID_ARGUMENT(r->fault, "%s: expected a Feature", place);
    if (!check_crs(feature, r->fault) || !check_crs(geometry, r->fault))
        return CP_INVALID_ARGUMENT(r->fault, "%s: %s", place, r->fault->message);
    cp_record properties = {.place = place};
    cp_json_graph_copy(r->draft, &properties, json_object_get(feature, "properties"));

    /* RFC 7946 lets empty coordinates stand for no geometry. */
    const json_t *coordinates = json_object_get(geometry, "coordinates");
    bool drawn = geometry && !json_is_null(geometry) &&
                 !(json_is_array(coordinates) && json_array_size(coordinates) == 0);
    if (drawn && (!json_is_string(json_object_get(geometry, "type")) ||
                  (!json_is_array(coordinates) && !has_type(geometry, "GeometryCollection"))))
        return CP_INVALID_ARGUMENT(
            r->fault, "%s: the geometry needs a \"type\" and an array of \"coordinates\"", place);

    line l = {.drawn = drawn};
    bool single = has_type(geometry, "LineString"), multiple = has_type(geometry, "MultiLineString");
    bool named = (!drawn || single || multiple) && take_end_names(&properties, l.names);
    bool is_link = drawn ? single || multiple : named;
    settle_id(r, &properties, is_link ? CP_LINKS : CP_NODES, feature);
    if (drawn && has_type(geometry, "Point"))
        return read_point(r, &properties, coordinates);
    if (has_type(geometry, "MultiPoint") && json_array_size(coordinates) == 1)
        return read_point(r, &properties, json_array_get(coordinates, 0));
    if (is_link) {
        l.link = add_record(r, &r->draft->links, &properties);
        if (drawn && !(single ? read_part(r, place, coordinates, l.ends) : read_parts(r, coordinates, &l)))
            return false;
        r->lines[r->line_count++] = l;
    } else if (!drawn && (single || multiple || cp_graph_get(&properties, "target"))) {
        return CP_INVALID_ARGUMENT(r->fault, "%s: a link needs coordinates, or a \"source\" and a \"target\"",
                                   place);
    } else if (!drawn && (cp_graph_get(&properties, "id") || cp_graph_get(&properties, "name"))) {
        add_record(r, &r->draft->nodes, &properties);
    } else {
        ignore(r, place);
    }
    return true;
}

static const char *fresh_id(reader *r)
{
    char id[32];
    do
        snprintf(id, sizeof id, "site-%zu", ++r->next_id);
    while (cp_names_find(&r->ids, id) >= 0 || cp_names_find(&r->names, id) >= 0);
    return cp_arena_text(r->draft->arena, id);
}

static const char *name_of(const cp_record *site)
{
    const char *name = cp_graph_field(site, CP_NODES, CP_FIELD_NAME).text;
    return name ? name : cp_graph_get(site, "label");
}

/* A site with no id takes its name if that is free. Ids that repeat are left to be refused with any format's.
 */
static void identify_sites(reader *r)
{
    const cp_records *sites = &r->draft->nodes;
    r->listed = sites->count;
    r->ids = cp_names_make(r->draft->arena, sites->count + 2 * r->line_count);
    r->names = cp_names_make(r->draft->arena, sites->count);
    r->named = cp_arena_alloc(r->draft->arena, sites->count, sizeof(cp_record *));
    for (size_t i = 0; i < sites->count; i++) {
        const char *id = cp_graph_get(sites->items[i], "id"), *name = name_of(sites->items[i]);
        if (id)
            cp_names_add(&r->ids, id);
        if (name) {
            bool first = cp_names_find(&r->names, name) < 0;
            r->named[cp_names_add(&r->names, name)] = first ? sites->items[i] : NULL;
        }
    }
    for (size_t i = 0; i < sites->count; i++) {
        if (cp_graph_get(sites->items[i], "id"))
            continue;
        const char *name = name_of(sites->items[i]);
        bool usable = name && r->named[cp_names_find(&r->names, name)] && cp_names_find(&r->ids, name) < 0;
        const char *id = usable ? name : fresh_id(r);
        cp_names_add(&r->ids, id);
        cp_graph_set(r->draft, sites->items[i], "id", id);
    }
}

/* The id of the site with that id or, failing that, of the only one with that name. */
static const char *look_up(const reader *r, const char *name)
{
    if (cp_names_find(&r->ids, name) >= 0)
        return name;
    int number = cp_names_find(&r->names, name);
    return number >= 0 && r->named[number] ? cp_graph_get(r->named[number], "id") : NULL;
}

static const char *make_site(reader *r, const line *l, int end, const char *id)
{
    cp_record *site = cp_draft_add(r->draft, &r->draft->nodes, "%s", l->link->place);
    cp_graph_set(r->draft, site, "id", id);
    cp_names_add(&r->ids, id);
    if (l->drawn) {
        cp_graph_points_add(r->draft, &r->points, site, l->ends[end].longitude, l->ends[end].latitude);
        cp_spot_index_add(&r->index, &l->ends[end], site);
    }
    return id;
}

static bool lies_at(const reader *r, const char *name, const cp_spot *spot)
{
    const char *id = look_up(r, name);
    const cp_record *site = id ? cp_spot_index_find(&r->index, spot).site : NULL;
    return site && strcmp(cp_graph_get(site, "id"), id) == 0;
}

/* A line may have been drawn from its target to its source, which matters if one of them is to be made. */
static void orient(const reader *r, line *l)
{
    if (!l->drawn || !l->names[0] || (look_up(r, l->names[0]) && look_up(r, l->names[1])))
        return;
    if (lies_at(r, l->names[0], &l->ends[1]) || lies_at(r, l->names[1], &l->ends[0])) {
        cp_spot first = l->ends[0];
        l->ends[0] = l->ends[1];
        l->ends[1] = first;
    }
}

/* The id of the site at one end of a line, or NULL with a fault. */
static const char *find_end(reader *r, const line *l, int end)
{
    const char *name = l->names[end], *id = name ? look_up(r, name) : NULL;
    if (id)
        return id;
    if (name && r->listed == 0)
        return make_site(r, l, end, name);
    if (!l->drawn) {
        cp_fault_set(r->fault, CP_CODE_INVALID_ARGUMENT, "%s: %s is %s", l->link->place, cp_quote(name).text,
                     cp_names_find(&r->names, name) >= 0 ? "the name of several sites"
                                                         : "not the id or name of a site");
        return NULL;
    }
    cp_nearest_site nearest = cp_spot_index_find(&r->index, &l->ends[end]);
    if (!nearest.site)
        return make_site(r, l, end, name ? name : fresh_id(r));
    id = cp_graph_get(nearest.site, "id");
    if (nearest.rival) {
        cp_fault_set(r->fault, CP_CODE_INVALID_ARGUMENT,
                     "%s: the line ends as near to %s as to %s: give it \"source\" and \"target\" properties",
                     l->link->place, cp_quote(cp_graph_get(nearest.rival, "id")).text, cp_quote(id).text);
        return NULL;
    }
    r->snapped += nearest.metres > EXACT_METRES;
    if (name && r->misnamed++ == 0)
        r->first_misnamed = name;
    return id;
}

static bool join_line(reader *r, line *l)
{
    orient(r, l);
    const char *source = find_end(r, l, 0);
    const char *target = source ? find_end(r, l, 1) : NULL;
    if (!target)
        return false;
    cp_graph_set(r->draft, l->link, "source", source);
    cp_graph_set(r->draft, l->link, "target", target);
    return true;
}

/* Lines that name their ends go first, so that the sites which they make are there for the others. */
static bool join_lines(reader *r)
{
    for (size_t i = 0; i < r->line_count; i++)
        if (r->lines[i].names[0] && !join_line(r, &r->lines[i]))
            return false;
    for (size_t i = 0; i < r->line_count; i++)
        if (!r->lines[i].names[0] && !join_line(r, &r->lines[i]))
            return false;
    return true;
}

static void note_assumptions(const reader *r)
{
    cp_draft *draft = r->draft;
    size_t made = draft->nodes.count - r->listed;
    if (r->ignored > 0)
        cp_draft_note(draft, "ignored %zu feature%s with neither one point nor a line, first at %s",
                      r->ignored, cp_graph_plural(r->ignored), r->first_ignored);
    if (made > 0)
        cp_draft_note(draft, "made %zu site%s where a line ends at no point, first at %s", made,
                      cp_graph_plural(made), draft->nodes.items[r->listed]->place);
    if (r->snapped > 0)
        cp_draft_note(draft, "joined %zu line end%s to a site less than %.0f m away", r->snapped,
                      cp_graph_plural(r->snapped), CP_SAME_PLACE_METRES);
    if (r->misnamed > 0)
        cp_draft_note(draft,
                      "matched %zu line end%s by position, since the name given fits no one site, first %s",
                      r->misnamed, cp_graph_plural(r->misnamed), cp_quote(r->first_misnamed).text);
}

static bool read_root(cp_draft *draft, json_t *root, cp_fault *fault)
{
    const json_t *features = json_object_get(root, "features");
    if (features ? !json_is_array(features) : !has_type(root, "Feature"))
        return CP_INVALID_ARGUMENT(fault, "expected a FeatureCollection with an array of \"features\"");
    size_t count = features ? json_array_size(features) : 1;
    reader r = {.draft = draft,
                .fault = fault,
                .lines = cp_arena_alloc(draft->arena, count, sizeof(line)),
                .index = cp_spot_index_make(draft->arena, count)};
    if (!check_crs(root, fault))
        return false;
    for (size_t i = 0; i < count; i++) {
        char place[40];
        snprintf(place, sizeof place, "features[%zu]", i);
        if (!read_feature(&r, features ? json_array_get(features, i) : root,
                          features ? place : "the feature"))
            return false;
    }
    identify_sites(&r);
    if (!join_lines(&r))
        return false;
    const char *name = cp_json_graph_text(draft->arena, json_object_get(root, "name"));
    draft->name = name && *name ? name : NULL;
    cp_graph_points_apply(draft, &r.points, true);
    note_assumptions(&r);
    cp_graph_finish(draft, false);
    return true;
}

static bool read_geojson(cp_draft *draft, cp_bytes text, cp_fault *fault)
{
    return cp_json_graph_read(draft, text, read_root, fault);
}

static bool recognises_geojson(cp_bytes text)
{
    return (cp_json_graph_has(text, "features") ||
            (cp_json_graph_has(text, "type") &&
             (cp_json_graph_has(text, "geometry") || cp_json_graph_has(text, "coordinates")))) &&
           !cp_json_graph_is_problem(text);
}

const cp_graph_format cp_format_geojson = {"GeoJSON", recognises_geojson, read_geojson};
