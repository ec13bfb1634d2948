#include "server/daemon/duration.h"

#include "proto/base/text.h"

#include <string.h>

static const struct {
    char letter;
    double seconds;
} units[] = {{'s', 1}, {'m', 60}, {'h', 3600}, {'d', 86400}};

/* A century, which keeps the start of the period within the range of a timestamp. */
#define LONGEST_SECONDS (36500.0 * 86400)

bool cp_flag_duration(const char *text, void *field, cp_arena *arena, cp_fault *fault)
{
    double *seconds = field;
    *seconds = 0;
    if (strcmp(text, "off") == 0)
        return true;
    size_t digits = strspn(text, "0123456789");
    char *number = cp_arena_text(arena, text);
    number[digits] = '\0';
    uint64_t count = 0;
    if (strlen(text) == digits + 1 && cp_parse_whole(number, &count))
        for (size_t i = 0; i < CP_COUNT(units); i++)
            if (units[i].letter == text[digits])
                *seconds = (double)count * units[i].seconds;
    return (*seconds > 0 && *seconds <= LONGEST_SECONDS) ||
           CP_INVALID_ARGUMENT(fault, "off, or from 1s to 36500d with a unit of s, m, h or d");
}
