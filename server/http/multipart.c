/* multipart/form-data (RFC 7578), read from a body that is all in memory. */
#include "server/http/form.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_BOUNDARY = 70, /* RFC 2046 */
    MOST_HEADER_BYTES = 8192,
    MOST_PARTS = 1000,
};

/* The value of `; name=value` or `; name="value"` in a header, or NULL. Browsers and curl write a quote
 * inside a value as %22 and leave backslashes alone, so there are no escapes to undo. */
static const char *attribute(const char *header, const char *name, cp_arena *arena)
{
    for (const char *at = strchr(header, ';'); at; at = strchr(at, ';')) {
        const char *key = at + 1 + strspn(at + 1, " \t");
        size_t key_size = strcspn(key, "=;");
        at = key + key_size;
        if (*at != '=')
            continue;
        bool quoted = at[1] == '"';
        const char *value = at + (quoted ? 2 : 1);
        size_t size = strcspn(value, quoted ? "\"" : "; \t");
        if (key_size == strlen(name) && strncasecmp(key, name, key_size) == 0)
            return cp_arena_copy(arena, value, size);
        at = value + size;
    }
    return NULL;
}

/* `part` starts with the line break that ends the boundary's line. */
static bool add_part(cp_form *form, const char *part, size_t size, cp_arena *arena, cp_fault *fault)
{
    const char *blank = memmem(part, size < MOST_HEADER_BYTES ? size : MOST_HEADER_BYTES, "\r\n\r\n", 4);
    if (!blank)
        return CP_INVALID_ARGUMENT(fault, "has no blank line after its headers");
    size_t header_size = (size_t)(blank - part);
    char *line = strcasestr(cp_arena_copy(arena, part, header_size), "\r\nContent-Disposition:");
    if (line)
        line[2 + strcspn(line + 2, "\r")] = '\0';
    const char *name = line ? attribute(line, "name", arena) : NULL;
    if (!name)
        return CP_INVALID_ARGUMENT(fault, "has no Content-Disposition with a name");
    cp_bytes value = {blank + 4, size - header_size - 4};
    cp_form_add(form, (cp_form_field){name, attribute(line, "filename", arena), value}, arena);
    return true;
}

bool cp_form_read_multipart(cp_form *form, const char *content_type, cp_bytes body, cp_arena *arena,
                            cp_fault *fault)
{
    const char *boundary = attribute(content_type, "boundary", arena);
    if (!boundary || boundary[0] == '\0' || strlen(boundary) > LONGEST_BOUNDARY)
        return CP_INVALID_ARGUMENT(fault, "Content-Type needs a boundary of 1 to %d characters",
                                   LONGEST_BOUNDARY);
    char delimiter[LONGEST_BOUNDARY + sizeof "\r\n--"];
    size_t length = (size_t)snprintf(delimiter, sizeof delimiter, "\r\n--%s", boundary);
    /* The first has no line break before it. */
    const char *at = body.size > 0 ? memmem(body.data, body.size, delimiter + 2, length - 2) : NULL;
    if (!at)
        return CP_INVALID_ARGUMENT(fault, "the body does not hold the boundary that Content-Type names");
    at += length - 2;
    const char *end = (const char *)body.data + body.size;
    for (int number = 1; end - at < 2 || memcmp(at, "--", 2) != 0; number++) {
        if (number > MOST_PARTS)
            return CP_INVALID_ARGUMENT(fault, "the form has more than %d parts", MOST_PARTS);
        const char *next = memmem(at, (size_t)(end - at), delimiter, length);
        if (!next)
            return CP_INVALID_ARGUMENT(fault, "part %d of the form has no boundary after it", number);
        if (!add_part(form, at, (size_t)(next - at), arena, fault))
            return CP_INVALID_ARGUMENT(fault, "part %d of the form %s", number, fault->message);
        at = next + length;
    }
    return true;
}
