/* Splitting text into words, for the formats that have comments from # to the end of the line. A no-break
 * space counts as a space, since text pasted from a web page is indented with them. */
#ifndef CUTPLAN_STORAGE_FORMATS_GRAPH_WORDS_H
#define CUTPLAN_STORAGE_FORMATS_GRAPH_WORDS_H

#include <stddef.h>

/* Skips spaces and comments, and adds the line breaks that it passes to `*line`. */
const char *cp_words_skip(const char *at, size_t *line);
/* The bytes before a space, a comment, one of `punctuation` or the end. */
size_t cp_words_length(const char *at, const char *punctuation);

#endif
