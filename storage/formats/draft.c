#include "storage/formats/draft.h"

#include "proto/base/text.h"

#include <stdarg.h>
#include <stdio.h>

cp_record *cp_draft_add(cp_draft *draft, cp_records *records, const char *place_format, ...)
{
    char place[128];
    va_list arguments;
    va_start(arguments, place_format);
    vsnprintf(place, sizeof place, place_format, arguments);
    va_end(arguments);

    cp_record *record = cp_arena_alloc(draft->arena, 1, sizeof *record);
    record->place = cp_arena_text(draft->arena, place);
    records->items = cp_arena_grow(draft->arena, records->items, records->count, sizeof(cp_record *));
    records->items[records->count++] = record;
    return record;
}

void cp_record_add(cp_draft *draft, cp_record *record, cp_attribute attribute)
{
    attribute.name = cp_arena_text(draft->arena, attribute.name);
    attribute.text = cp_arena_text(draft->arena, attribute.text);
    record->attributes = cp_arena_grow(draft->arena, record->attributes, record->count, sizeof attribute);
    record->attributes[record->count++] = attribute;
}

void cp_draft_note(cp_draft *draft, const char *format, ...)
{
    char note[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    cp_text_format(draft->notes, "%s", note);
    cp_buffer_add_text(draft->notes, "\n");
}
