/* Timestamps as RFC 3339 text, which both JSON and the database use. */
#ifndef CUTPLAN_PROTO_TIMESTAMP_H
#define CUTPLAN_PROTO_TIMESTAMP_H

#include "proto/base/text.h"
#include "proto/messages.h"

/* In UTC, with 0, 3, 6 or 9 decimals: the fewest that lose nothing. */
cp_phrase cp_timestamp_format(const pb_timestamp *time);
/* The time now in UTC, always with 6 decimals, so that such texts sort in time order. */
cp_phrase cp_timestamp_now(void);
/* Accepts any offset and up to 9 decimals. */
bool cp_timestamp_parse(const char *text, pb_timestamp *time);

#endif
