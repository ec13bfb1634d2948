/* Text in aligned columns. */
#ifndef CUTPLAN_SERVER_CLI_TABLE_H
#define CUTPLAN_SERVER_CLI_TABLE_H

#include "proto/base/buffer.h"

#include <stdbool.h>

typedef struct cp_column {
    const char *title;
    bool numeric; /* aligned to the right */
} cp_column;

typedef struct cp_table {
    const cp_column *columns; /* borrowed */
    size_t column_count;
    size_t *widths;
    cp_buffer cells; /* row by row, each ended by a NUL */
    size_t cell_count;
} cp_table;

cp_table cp_table_make(const cp_column *columns, size_t count);
/* Fills the next cell, escaping any control characters. */
void cp_table_add(cp_table *table, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Appends the table, with `indent` before each line, and frees it. */
void cp_table_finish(cp_table *table, const char *indent, cp_buffer *out);

#endif
