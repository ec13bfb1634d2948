#include "storage/formats/graph/words.h"

#include <string.h>

static size_t space_length(const char *at)
{
    if (at[0] == '\xC2' && at[1] == '\xA0')
        return 2;
    return *at == ' ' || *at == '\t' || *at == '\r' || *at == '\n';
}

const char *cp_words_skip(const char *at, size_t *line)
{
    while (*at == '#' || space_length(at) > 0) {
        *line += *at == '\n';
        at += *at == '#' ? strcspn(at, "\n") : space_length(at);
    }
    return at;
}

size_t cp_words_length(const char *at, const char *punctuation)
{
    const char *end = at;
    while (*end && *end != '#' && space_length(end) == 0 && !strchr(punctuation, *end))
        end++;
    return (size_t)(end - at);
}
