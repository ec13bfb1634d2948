#include "proto/timestamp.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* The years 1 to 9999. */
#define FIRST_SECOND (-62135596800LL)
#define LAST_SECOND 253402300799LL

static cp_phrase format(time_t seconds, long nanos, int decimals)
{
    struct tm utc = {0};
    (void)gmtime_r(&seconds, &utc);
    char fraction[16];
    snprintf(fraction, sizeof fraction, ".%09d", (int)nanos);
    cp_phrase out;
    snprintf(out.text, sizeof out.text, "%04d-%02d-%02dT%02d:%02d:%02d%.*sZ", utc.tm_year + 1900,
             utc.tm_mon + 1, utc.tm_mday, utc.tm_hour, utc.tm_min, utc.tm_sec, decimals ? decimals + 1 : 0,
             fraction);
    return out;
}

cp_phrase cp_timestamp_format(const pb_timestamp *time)
{
    int decimals = 9;
    for (int32_t rest = time->nanos; decimals > 0 && rest % 1000 == 0; rest /= 1000)
        decimals -= 3;
    return format(time->seconds, time->nanos, decimals);
}

cp_phrase cp_timestamp_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return format(now.tv_sec, now.tv_nsec, 6);
}

/* Whether `text` starts with `shape`, in which 0 stands for any digit. */
static bool starts_like(const char *text, const char *shape)
{
    for (; *shape; text++, shape++)
        if (*shape == '0' ? !isdigit((unsigned char)*text) : *text != *shape)
            return false;
    return true;
}

static int digits(const char *text, int count)
{
    int value = 0;
    for (int i = 0; i < count; i++)
        value = 10 * value + (text[i] - '0');
    return value;
}

static bool parse_date_and_time(const char *text, int64_t *seconds)
{
    struct tm given = {.tm_year = digits(text, 4) - 1900,
                       .tm_mon = digits(text + 5, 2) - 1,
                       .tm_mday = digits(text + 8, 2),
                       .tm_hour = digits(text + 11, 2),
                       .tm_min = digits(text + 14, 2),
                       .tm_sec = digits(text + 17, 2)};
    /* timegm carries what is out of range, such as 30 February, into the next field. */
    struct tm carried = given;
    *seconds = timegm(&carried);
    return carried.tm_mon == given.tm_mon && carried.tm_mday == given.tm_mday &&
           carried.tm_hour == given.tm_hour && carried.tm_min == given.tm_min;
}

static bool parse_offset(const char *text, int *seconds)
{
    *seconds = 0;
    if (strcmp(text, "Z") == 0)
        return true;
    if ((*text != '+' && *text != '-') || !starts_like(text + 1, "00:00") || text[6] != '\0')
        return false;
    int hours = digits(text + 1, 2);
    int minutes = digits(text + 4, 2);
    *seconds = (*text == '-' ? -60 : 60) * (60 * hours + minutes);
    return hours < 24 && minutes < 60;
}

bool cp_timestamp_parse(const char *text, pb_timestamp *time)
{
    static const char shape[] = "0000-00-00T00:00:00";
    if (!starts_like(text, shape) || !parse_date_and_time(text, &time->seconds))
        return false;
    text += strlen(shape);
    time->nanos = 0;
    if (starts_like(text, ".0")) {
        text++;
        for (int32_t unit = 100000000; unit > 0 && isdigit((unsigned char)*text); unit /= 10)
            time->nanos += unit * (*text++ - '0');
    }
    int offset = 0;
    if (!parse_offset(text, &offset))
        return false;
    time->seconds -= offset;
    return time->seconds >= FIRST_SECOND && time->seconds <= LAST_SECOND;
}
