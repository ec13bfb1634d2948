/* Node-link JSON, as NetworkX, D3 and TopoHub write it. */
#include "proto/base/text.h"
#include "storage/formats/graph/json_graph.h"
#include "storage/formats/graph/readers.h"
#include "storage/formats/graph/records.h"

#include <stdlib.h>

typedef struct reader {
    cp_draft *draft;
    cp_fault *fault;
    cp_graph_points pos;
    bool by_name; /* whether edges name their ends in words, as against by number */
    bool has_ids;
} reader;

/* NetworkX allows a tuple as a node, and D3 replaces an edge's end by the node itself. */
static const char *read_id(cp_arena *arena, const json_t *value)
{
    if (json_is_object(value))
        value = json_object_get(value, "id");
    char *tuple = json_is_array(value) ? json_dumps(value, JSON_COMPACT) : NULL;
    const char *id = tuple ? cp_arena_text(arena, tuple) : cp_json_graph_text(arena, value);
    free(tuple);
    return id;
}

static bool copy_id(reader *r, const json_t *object, cp_record *record, const char *key)
{
    const char *id = read_id(r->draft->arena, json_object_get(object, key));
    if (!id)
        return CP_INVALID_ARGUMENT(r->fault, "%s: \"%s\" is missing", record->place, key);
    cp_graph_set(r->draft, record, key, id);
    return true;
}

static bool read_node(reader *r, json_t *object, cp_record *node)
{
    cp_draft *draft = r->draft;
    cp_json_graph_copy(draft, node, json_object_get(object, "position"));
    cp_json_graph_copy(draft, node, json_object_get(object, "point"));
    const json_t *pos = json_object_get(object, "pos");
    double x = 0, y = 0;
    if (cp_json_graph_pair(pos, &x, &y))
        cp_graph_points_add(draft, &r->pos, node, x, y);
    else if (json_is_array(pos) && !json_is_null(json_array_get(pos, 0)))
        return CP_INVALID_ARGUMENT(r->fault, "%s: \"pos\" is not two numbers", node->place);
    if (r->has_ids)
        return copy_id(r, object, node, "id");

    /* Older files have no ids, and their edges give a node's name or its index. */
    const char *name = r->by_name ? cp_graph_get(node, "name") : NULL;
    cp_graph_set(draft, node, "id", name ? name : cp_number((double)(draft->nodes.count - 1)).text);
    return true;
}

static bool read_link(reader *r, json_t *object, cp_record *link)
{
    return copy_id(r, object, link, "source") && copy_id(r, object, link, "target");
}

static bool read_array(reader *r, const json_t *root, const char *key, cp_records *records,
                       bool (*read)(reader *, json_t *, cp_record *))
{
    const json_t *array = json_object_get(root, key);
    if (!json_is_array(array))
        return CP_INVALID_ARGUMENT(r->fault, "\"%s\" is not an array", key);
    for (size_t i = 0; i < json_array_size(array); i++) {
        json_t *object = json_array_get(array, i);
        cp_record *record = cp_draft_add(r->draft, records, "%s[%zu]", key, i);
        if (!json_is_object(object))
            return CP_INVALID_ARGUMENT(r->fault, "%s: expected an object", record->place);
        cp_json_graph_copy(r->draft, record, object);
        if (!read(r, object, record))
            return false;
    }
    return true;
}

static bool any_has_id(const json_t *nodes)
{
    for (size_t i = 0; i < json_array_size(nodes); i++)
        if (json_object_get(json_array_get(nodes, i), "id"))
            return true;
    return false;
}

static bool read_root(cp_draft *draft, json_t *root, cp_fault *fault)
{
    const char *links = json_object_get(root, "links") ? "links" : "edges";
    if (json_object_get(root, "links") && json_object_get(root, "edges"))
        return CP_INVALID_ARGUMENT(fault, "the file has both \"links\" and \"edges\": keep one");
    const json_t *first = json_array_get(json_object_get(root, links), 0);
    reader r = {.draft = draft,
                .fault = fault,
                .by_name = json_is_string(json_object_get(first, "source")),
                .has_ids = any_has_id(json_object_get(root, "nodes"))};
    if (!read_array(&r, root, "nodes", &draft->nodes, read_node) ||
        !read_array(&r, root, links, &draft->links, read_link))
        return false;

    const json_t *about = json_object_get(root, "graph"), *demands = json_object_get(about, "demands");
    const char *name = cp_json_graph_text(draft->arena, json_object_get(about ? about : root, "name"));
    draft->name = name && *name ? name : NULL;
    if (json_object_size(demands) + json_array_size(demands) > 0)
        cp_draft_note(draft, "ignored the demands: the failure model sets what the network must carry");
    cp_graph_apply_pos(draft, &r.pos);
    cp_graph_finish(draft, json_is_true(json_object_get(root, "directed")));
    return true;
}

static bool read_node_link(cp_draft *draft, cp_bytes text, cp_fault *fault)
{
    return cp_json_graph_read(draft, text, read_root, fault);
}

static bool recognises_node_link(cp_bytes text)
{
    return cp_json_graph_has(text, "nodes") &&
           (cp_json_graph_has(text, "links") || cp_json_graph_has(text, "edges")) &&
           !cp_json_graph_is_problem(text);
}

const cp_graph_format cp_format_node_link = {"node-link JSON", recognises_node_link, read_node_link};
