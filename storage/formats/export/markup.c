#include "storage/formats/export/markup.h"

#include "proto/base/text.h"

#include <string.h>

static const char *reference(uint32_t character)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    /* Written bare, a parser would turn these into spaces or newlines. */
    case '\t':
        return "&#9;";
    case '\n':
        return "&#10;";
    case '\r':
        return "&#13;";
    default:
        return NULL;
    }
}

void cp_markup_add(cp_buffer *out, const char *text)
{
    const char *end = text + strlen(text);
    while (text < end) {
        uint32_t character = 0;
        size_t length = cp_utf8_decode(text, (size_t)(end - text), &character);
        if (reference(character))
            cp_buffer_add_text(out, reference(character));
        else if (length == 0 || character < ' ' || character == 0xFFFE || character == 0xFFFF)
            cp_buffer_format(out, "\\u%04x", character);
        else
            cp_buffer_add(out, text, length);
        text += length ? length : 1;
    }
}
