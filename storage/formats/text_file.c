#include "storage/formats/text_file.h"

#include "proto/base/arena.h"
#include "proto/base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* Far more than the largest problem needs, in any layout and encoding. */
enum {
    MAX_FILE_BYTES = 1 << 30
};

typedef struct encoding {
    const char *name;
    size_t unit;     /* bytes in a code unit */
    size_t low_byte; /* where in a unit an ASCII character has its one non-zero byte */
    const char *mark;
} encoding;

/* UTF-32 comes first, because its little-endian forms begin with those of UTF-16. */
static const encoding wide_encodings[] = {
    {"UTF-32LE", 4, 0, "\xFF\xFE\0\0"},
    {"UTF-32BE", 4, 3, "\0\0\xFE\xFF"},
    {"UTF-16LE", 2, 0, "\xFF\xFE"},
    {"UTF-16BE", 2, 1, "\xFE\xFF"},
};

static bool starts_as(const cp_buffer *text, const encoding *wide)
{
    if (text->size < wide->unit)
        return false;
    bool ascii = true;
    for (size_t i = 0; i < wide->unit; i++)
        ascii = ascii && (text->data[i] != '\0') == (i == wide->low_byte);
    return ascii || memcmp(text->data, wide->mark, wide->unit) == 0;
}

static bool convert(cp_buffer *text, const encoding *from, cp_fault *fault)
{
    iconv_t converter = iconv_open("UTF-8", from->name);
    if ((intptr_t)converter == -1)
        return CP_INVALID_ARGUMENT(fault, "this system cannot read %s: save the file as UTF-8", from->name);
    cp_buffer wide = cp_buffer_take(text);
    char *in = wide.data;
    size_t in_left = wide.size;
    size_t out_left = 2 * wide.size; /* two bytes become three at most */
    char *out = cp_buffer_extend(text, out_left);
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    text->size -= out_left;
    *out = '\0';

    if (in_left > 0)
        cp_fault_set(fault, CP_CODE_INVALID_ARGUMENT,
                     "byte %zu: the file starts as %s, but is not valid here", wide.size - in_left + 1,
                     from->name);
    cp_buffer_free(&wide);
    return in_left == 0;
}

static void drop_marks(cp_buffer *text)
{
    static const char mark[] = "\xEF\xBB\xBF";
    size_t start = 0;
    while (strncmp(text->data + start, mark, strlen(mark)) == 0)
        start += strlen(mark);
    text->size -= start;
    memmove(text->data, text->data + start, text->size + 1);
}

/* So that errors count lines as an editor does. */
static void replace_lone_returns(cp_buffer *text)
{
    for (char *at = strchr(text->data, '\r'); at; at = strchr(at + 1, '\r'))
        if (at[1] != '\n')
            *at = '\n';
}

static bool check_utf8(const cp_buffer *text, cp_fault *fault)
{
    size_t valid = cp_utf8_span(text->data, text->size);
    if (valid == text->size)
        return true;
    size_t line = 1, column = 1;
    for (size_t i = 0; i < valid; i++) {
        if (text->data[i] == '\n') {
            line++;
            column = 1;
        } else if ((text->data[i] & 0xC0) != 0x80) {
            column++;
        }
    }
    return CP_INVALID_ARGUMENT(fault,
                               "line %zu, column %zu: byte 0x%02X is not UTF-8: save the file as UTF-8", line,
                               column, (unsigned char)text->data[valid]);
}

bool cp_text_decode(cp_buffer *text, cp_fault *fault)
{
    cp_buffer_extend(text, 0);
    size_t wide = 0;
    while (wide < CP_COUNT(wide_encodings) && !starts_as(text, &wide_encodings[wide]))
        wide++;
    if (wide < CP_COUNT(wide_encodings) && !convert(text, &wide_encodings[wide], fault))
        return false;
    drop_marks(text);
    replace_lone_returns(text);
    return check_utf8(text, fault);
}

static bool read_all(FILE *file, cp_buffer *text, cp_fault *fault)
{
    char chunk[1 << 16];
    size_t size = 0;
    while ((size = fread(chunk, 1, sizeof chunk, file)) > 0) {
        if (text->size + size > MAX_FILE_BYTES)
            return CP_INVALID_ARGUMENT(fault, "the file is larger than the limit of 1 GiB");
        cp_buffer_add(text, chunk, size);
    }
    return !ferror(file) || CP_INVALID_ARGUMENT(fault, "%s", strerror(errno));
}

bool cp_text_file_read(const char *path, cp_buffer *text, cp_fault *fault)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!file)
        return CP_INVALID_ARGUMENT(fault, "%s", strerror(errno));
    bool ok = read_all(file, text, fault);
    if (file != stdin)
        fclose(file);
    return ok && cp_text_decode(text, fault);
}
