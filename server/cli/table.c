#include "server/cli/table.h"

#include "proto/base/arena.h"
#include "proto/base/text.h"

#include <stdlib.h>
#include <string.h>

/* One long name pushes its own row out of line, and does not widen all the others. */
enum {
    MAX_WIDTH = 48
};

/* In characters, which is right for all but wide and combining ones. */
static size_t width_of(const char *text)
{
    size_t width = 0;
    for (; *text; text++)
        width += (*text & 0xC0) != 0x80;
    return width;
}

cp_table cp_table_make(const cp_column *columns, size_t count)
{
    cp_table table = {
        .columns = columns, .column_count = count, .widths = cp_must_alloc(count, sizeof(size_t))};
    for (size_t i = 0; i < count; i++)
        cp_table_add(&table, "%s", columns[i].title);
    return table;
}

void cp_table_add(cp_table *table, const char *format, ...)
{
    size_t start = table->cells.size;
    va_list arguments;
    va_start(arguments, format);
    cp_text_vformat(&table->cells, format, arguments);
    va_end(arguments);
    cp_buffer_add(&table->cells, "", 1);

    size_t width = width_of(table->cells.data + start);
    size_t *column_width = &table->widths[table->cell_count++ % table->column_count];
    if (width > *column_width && width <= MAX_WIDTH)
        *column_width = width;
}

void cp_table_finish(cp_table *table, const char *indent, cp_buffer *out)
{
    const char *cell = table->cells.data;
    for (size_t i = 0; i < table->cell_count; i++, cell += strlen(cell) + 1) {
        size_t column = i % table->column_count;
        size_t width = width_of(cell);
        int padding = width < table->widths[column] ? (int)(table->widths[column] - width) : 0;
        int before = table->columns[column].numeric ? padding : 0;
        cp_buffer_format(out, "%s%*s%s%*s", column == 0 ? indent : "  ", before, "", cell, padding - before,
                         "");
        if (column + 1 == table->column_count) {
            while (out->size > 0 && out->data[out->size - 1] == ' ')
                out->size--;
            cp_buffer_add_text(out, "\n");
        }
    }
    cp_buffer_free(&table->cells);
    free(table->widths);
}
