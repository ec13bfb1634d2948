#include "proto/path.h"

#include "proto/base/text.h"

#include <string.h>

static void add_steps(cp_buffer *out, const cp_path *path)
{
    if (path->parent) {
        add_steps(out, path->parent);
        cp_buffer_add_text(out, ".");
    }
    cp_buffer_format(out, "%.*s", (int)cp_utf8_prefix(path->field, sizeof(cp_phrase)), path->field);
    if (path->indexed)
        cp_buffer_format(out, "[%zu]", path->index);
}

/* Names the nearest item that has an id. A repeated field's name ends with its items' noun and an "s". */
static void add_item(cp_buffer *out, const cp_path *path)
{
    while (path && !(path->id && path->id[0]))
        path = path->parent;
    if (!path)
        return;
    const char *underscore = strrchr(path->field, '_');
    const char *plural = underscore ? underscore + 1 : path->field;
    cp_buffer_format(out, " (%.*s %s)", (int)strlen(plural) - 1, plural, cp_quote(path->id).text);
}

void cp_path_fault(cp_fault *fault, const cp_path *path, const char *format, ...)
{
    cp_buffer message = {0};
    if (path) {
        add_steps(&message, path);
        add_item(&message, path);
        cp_buffer_add_text(&message, ": ");
    }
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vformat(&message, format, arguments);
    va_end(arguments);
    cp_fault_set(fault, CP_CODE_INVALID_ARGUMENT, "%s", message.data);
    cp_buffer_free(&message);
}
