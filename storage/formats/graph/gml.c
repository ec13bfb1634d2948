/* GML, the Graph Modelling Language: lists in brackets of keys, each with a number, a string or a list. */
#include "proto/base/text.h"
#include "storage/formats/graph/readers.h"
#include "storage/formats/graph/records.h"
#include "storage/formats/graph/words.h"

#include <ctype.h>
#include <libxml/HTMLparser.h>
#include <libxml/parserInternals.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_DEPTH = 64,  /* real files reach 5 or so, and each level takes a stack frame */
    MAX_ENTITY = 10, /* the longest name between & and ; */
};

typedef struct entry {
    const char *key;
    const char *text; /* NULL for a list */
    bool quoted;
    size_t line;
    struct entry *children, *next;
} entry;

typedef struct parser {
    cp_arena *arena;
    cp_fault *fault;
    const char *at;
    size_t line;
} parser;

static void skip_blanks(parser *p)
{
    p->at = cp_words_skip(p->at, &p->line);
}

static size_t word_length(const char *at)
{
    return cp_words_length(at, "[]\"");
}

/* The character that an entity's name stands for, or 0. */
static int entity_character(const char *name)
{
    if (*name != '#') {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        return entity ? (int)entity->value : 0;
    }
    bool hex = name[1] == 'x' || name[1] == 'X';
    const char *digits = name + (hex ? 2 : 1);
    char *end = NULL;
    long value = isxdigit((unsigned char)*digits) ? strtol(digits, &end, hex ? 16 : 10) : 0;
    bool valid = value > 0 && *end == '\0' && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
    return valid ? (int)value : 0;
}

/* In place, since no character is longer than its entity. An & that starts none stays, as in "AT&T". */
static void decode_entities(char *text)
{
    char *out = text;
    while (*text) {
        char name[MAX_ENTITY + 1] = "";
        size_t length = 0;
        while (*text == '&' && length < MAX_ENTITY && text[length + 1] && text[length + 1] != ';') {
            name[length] = text[length + 1];
            length++;
        }
        int character = length > 0 && text[length + 1] == ';' ? entity_character(name) : 0;
        if (character != 0) {
            out += xmlCopyCharMultiByte((xmlChar *)out, character);
            text += length + 2;
        } else {
            *out++ = *text++;
        }
    }
    *out = '\0';
}

static bool parse_string(parser *p, entry *item)
{
    const char *start = p->at + 1, *end = strchr(start, '"');
    if (!end)
        return CP_INVALID_ARGUMENT(p->fault, "line %zu: the string has no closing quote", p->line);
    for (; p->at <= end; p->at++)
        p->line += *p->at == '\n';
    char *text = cp_arena_copy(p->arena, start, (size_t)(end - start));
    decode_entities(text);
    item->text = text;
    item->quoted = true;
    return true;
}

static bool parse_list(parser *p, entry *list, int depth);

/* A bare word other than a number must share its key's line, or a missing value would swallow the next key.
 */
static bool parse_value(parser *p, entry *item, int depth)
{
    skip_blanks(p);
    if (*p->at == '"')
        return parse_string(p, item);
    if (*p->at == '[') {
        p->at++;
        return parse_list(p, item, depth + 1);
    }
    size_t length = word_length(p->at);
    if (length == 0 || (p->line != item->line && isalpha((unsigned char)*p->at)))
        return CP_INVALID_ARGUMENT(p->fault, "line %zu: %s has no value", item->line,
                                   cp_quote(item->key).text);
    item->text = cp_arena_copy(p->arena, p->at, length);
    p->at += length;
    return true;
}

/* The file itself is the list at depth 0, with no brackets. */
static bool parse_list(parser *p, entry *list, int depth)
{
    if (depth > MAX_DEPTH)
        return CP_INVALID_ARGUMENT(p->fault, "line %zu: lists are nested more than %d deep", p->line,
                                   MAX_DEPTH);
    entry **tail = &list->children;
    for (skip_blanks(p); *p->at != (depth > 0 ? ']' : '\0'); skip_blanks(p)) {
        if (*p->at == '\0')
            return CP_INVALID_ARGUMENT(p->fault, "line %zu: the list %s has no closing \"]\"", list->line,
                                       cp_quote(list->key).text);
        size_t length = word_length(p->at);
        entry *item = cp_arena_alloc(p->arena, 1, sizeof *item);
        item->key = cp_arena_copy(p->arena, p->at, length > 0 ? length : 1);
        item->line = p->line;
        if (length == 0 || strchr("0123456789+-.", *p->at))
            return CP_INVALID_ARGUMENT(p->fault, "line %zu: expected a key, but found %s", p->line,
                                       cp_quote(item->key).text);
        p->at += length;
        if (!parse_value(p, item, depth))
            return false;
        *tail = item;
        tail = &item->next;
    }
    p->at += depth > 0;
    return true;
}

static bool is(const entry *item, const char *key)
{
    return strcasecmp(item->key, key) == 0;
}

static const entry *find_from(const entry *item, const char *key)
{
    while (item && !is(item, key))
        item = item->next;
    return item;
}

static const entry *find(const entry *list, const char *key)
{
    return list ? find_from(list->children, key) : NULL;
}

static const char *text_of(const entry *item)
{
    return item ? item->text : NULL;
}

static bool number_of(const entry *item, double *value)
{
    return text_of(item) && cp_parse_real(item->text, value);
}

typedef struct reader {
    cp_draft *draft;
    cp_fault *fault;
    cp_graph_points pos, drawing;
    size_t groups;
} reader;

/* NetworkX writes a list as a repeated key, and marks a list of one with a value of its own. */
static cp_record *add_record(reader *r, cp_records *records, const entry *list)
{
    cp_record *record = cp_draft_add(r->draft, records, "line %zu", list->line);
    for (const entry *item = list->children; item; item = item->next)
        if (item->text && !is(item, "pos") && strcmp(item->text, "_networkx_list_start") != 0 &&
            strcmp(item->text, "[]") != 0)
            cp_graph_add(r->draft, record, (cp_attribute){item->key, item->text, !item->quoted});
    return record;
}

/* Keys are case-sensitive in GML, so an edge may have both `source` and a `Source` for its provenance. */
static bool copy_required(reader *r, const entry *list, cp_record *record, const char *key)
{
    const entry *item = list->children;
    while (item && strcmp(item->key, key) != 0)
        item = item->next;
    const char *text = text_of(item ? item : find(list, key));
    if (!text)
        return CP_INVALID_ARGUMENT(r->fault, "line %zu: the %s has no %s", list->line, list->key, key);
    cp_graph_set(r->draft, record, key, text);
    return true;
}

static bool read_node(reader *r, const entry *list)
{
    double x = 0, y = 0, group = 0;
    if (number_of(find(list, "isGroup"), &group) && group != 0) {
        r->groups++;
        return true;
    }
    cp_record *node = add_record(r, &r->draft->nodes, list);
    const entry *pos = find(list, "pos"), *graphics = find(list, "graphics");
    if (pos && number_of(pos, &x) && number_of(find_from(pos->next, "pos"), &y))
        cp_graph_points_add(r->draft, &r->pos, node, x, y);
    if (number_of(find(graphics, "x"), &x) && number_of(find(graphics, "y"), &y))
        cp_graph_points_add(r->draft, &r->drawing, node, x, y);
    return copy_required(r, list, node, "id");
}

static bool read_edge(reader *r, const entry *list)
{
    cp_record *link = add_record(r, &r->draft->links, list);
    return copy_required(r, list, link, "source") && copy_required(r, list, link, "target");
}

static bool read_graph(cp_draft *draft, const entry *graph, cp_fault *fault)
{
    reader r = {.draft = draft, .fault = fault};
    for (const entry *item = graph->children; item; item = item->next)
        if ((is(item, "node") && !read_node(&r, item)) || (is(item, "edge") && !read_edge(&r, item)))
            return false;
    const char *name = text_of(find(graph, "name"));
    name = name ? name : text_of(find(graph, "label"));
    draft->name = name && *name ? name : NULL;
    if (r.groups > 0)
        cp_draft_note(draft, "replaced %zu group%s by the nodes inside", r.groups, cp_graph_plural(r.groups));
    cp_graph_apply_pos(draft, &r.pos);
    cp_graph_apply_drawing(draft, &r.drawing);
    double directed = 0;
    cp_graph_finish(draft, number_of(find(graph, "directed"), &directed) && directed != 0);
    return true;
}

static bool read_gml(cp_draft *draft, cp_bytes text, cp_fault *fault)
{
    parser p = {.arena = draft->arena, .fault = fault, .at = text.data, .line = 1};
    entry file = {0};
    if (!parse_list(&p, &file, 0))
        return false;
    const entry *graph = find(&file, "graph");
    if (!graph)
        return CP_INVALID_ARGUMENT(fault, "the file has no graph");
    for (const entry *item = graph->next; item; item = item->next)
        if (is(item, "node") || is(item, "edge"))
            return CP_INVALID_ARGUMENT(fault, "line %zu: the %s is outside the graph", item->line, item->key);
    const entry *second = find_from(graph->next, "graph");
    if (second)
        cp_draft_note(draft, "line %zu: ignored every graph after the first", second->line);
    return read_graph(draft, graph, fault);
}

/* `graph [`, after any keys with plain values, such as Creator and Version. */
static bool recognises_gml(cp_bytes text)
{
    parser p = {.at = text.data};
    for (;;) {
        skip_blanks(&p);
        const char *key = p.at;
        while (isalnum((unsigned char)*p.at) || *p.at == '_')
            p.at++;
        size_t length = (size_t)(p.at - key);
        skip_blanks(&p);
        if (length == 0 || *p.at == '[')
            return length == strlen("graph") && strncasecmp(key, "graph", length) == 0;
        const char *quote = *p.at == '"' ? strchr(p.at + 1, '"') : NULL;
        size_t value = quote ? (size_t)(quote + 1 - p.at) : strspn(p.at, "0123456789+-.");
        if (value == 0)
            return false;
        p.at += value;
    }
}

const cp_graph_format cp_format_gml = {"GML", recognises_gml, read_gml};
