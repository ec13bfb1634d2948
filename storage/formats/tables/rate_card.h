/* The kinds of link that can be bought, and their prices. */
#ifndef CUTPLAN_STORAGE_FORMATS_TABLES_RATE_CARD_H
#define CUTPLAN_STORAGE_FORMATS_TABLES_RATE_CARD_H

#include "storage/formats/values/sheet.h"

typedef struct cp_rates {
    size_t count;
    cp_rate *items;
} cp_rates;

void cp_rates_add(cp_rates *rates, cp_rate rate, cp_arena *arena);
/* Adds a rate for each row of a sheet that is not yet open. */
bool cp_rate_card_read(cp_sheet *card, cp_rates *rates);

#define CP_RATE_SYNTAX "CAPACITY:FIXED:PER_KM, such as 100G:20000:150"
bool cp_rate_parse(const char *text, cp_arena *arena, cp_rate *rate);

#endif
