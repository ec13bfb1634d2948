#include "storage/formats/export/map/lettering.h"

#include "storage/formats/export/markup.h"

#include <stdio.h>
#include <string.h>

/* In ems. */
static double character_width(uint32_t character)
{
    if (character >= 0x2E80) /* East Asian scripts and emoji */
        return 1.05;
    if (character >= 0x80)
        return 0.68;
    if (strchr(" ijlI.,:;'!|", (int)character))
        return 0.31;
    if (strchr("frt-()/", (int)character))
        return 0.4;
    if (strchr("mwMW@%", (int)character))
        return 0.95;
    return character >= 'A' && character <= 'Z' ? 0.73 : 0.62;
}

/* Steps over one character, and gives a control character as a space. */
static uint32_t next_character(const char **text)
{
    uint32_t character = 0;
    size_t length = cp_utf8_decode(*text, strnlen(*text, 4), &character);
    *text += length ? length : 1;
    return length == 0 || cp_is_control(character) ? ' ' : character;
}

double cp_lettering_width(const char *text, double font_size)
{
    double width = 0;
    while (*text)
        width += character_width(next_character(&text));
    return width * font_size;
}

cp_buffer cp_lettering_fit(const char *text, double font_size, double room)
{
    bool too_wide = cp_lettering_width(text, font_size) > room;
    cp_buffer line = {0};
    double used = font_size; /* by the ellipsis */
    while (*text) {
        const char *start = text;
        uint32_t character = next_character(&text);
        used += character_width(character) * font_size;
        if (too_wide && used > room)
            break;
        if (character == ' ')
            cp_buffer_add_text(&line, " ");
        else
            cp_buffer_add(&line, start, (size_t)(text - start));
    }
    cp_buffer_add_text(&line, too_wide ? "…" : "");
    return line;
}

void cp_lettering_draw(cp_buffer *out, double x, double y, const char *attributes, const char *text)
{
    cp_buffer_format(out, "<text x=\"%.1f\" y=\"%.1f\"%s%s>", x, y, attributes[0] ? " " : "", attributes);
    cp_markup_add(out, text);
    cp_buffer_add_text(out, "</text>\n");
}

cp_phrase cp_lettering_amount(double value)
{
    cp_phrase out = {""};
    if (!(value >= 100 && value < 1e30)) {
        snprintf(out.text, sizeof out.text, "%.5g", value);
        return out;
    }
    char plain[40];
    size_t length = (size_t)snprintf(plain, sizeof plain, "%.2f", value);
    size_t digits = length - strlen(".00");
    while (length > digits && (plain[length - 1] == '0' || plain[length - 1] == '.'))
        length--;
    char *at = out.text;
    for (size_t i = 0; i < length; i++) {
        if (i > 0 && i < digits && (digits - i) % 3 == 0)
            *at++ = ',';
        *at++ = plain[i];
    }
    return out;
}

cp_phrase cp_lettering_count(uint64_t count, const char *noun)
{
    cp_phrase out;
    snprintf(out.text, sizeof out.text, "%.40s %s%s", cp_lettering_amount((double)count).text, noun,
             count == 1 ? "" : "s");
    return out;
}
