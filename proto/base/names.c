#include "proto/base/names.h"

#include <stdint.h>
#include <string.h>

cp_names cp_names_make(cp_arena *arena, size_t capacity)
{
    size_t slot_count = 2;
    while (slot_count < 2 * capacity)
        slot_count *= 2;
    return (cp_names){.names = cp_arena_alloc(arena, capacity, sizeof(const char *)),
                      .slots = cp_arena_alloc(arena, slot_count, sizeof(int)),
                      .mask = slot_count - 1};
}

/* Seeded by the table's address, so that no fixed set of names collides on every run. */
static size_t hash(const cp_names *names, const char *name)
{
    uint64_t value = (uintptr_t)names->slots;
    for (; *name; name++) {
        value = (value ^ (unsigned char)*name) * 0x9E3779B97F4A7C15U;
        value ^= value >> 32;
    }
    return (size_t)value;
}

/* The slot that holds `name`, or the empty one where it belongs. At least half are empty. */
static int *slot_of(const cp_names *names, const char *name)
{
    size_t at = hash(names, name) & names->mask;
    while (names->slots[at] != 0 && strcmp(names->names[names->slots[at] - 1], name) != 0)
        at = (at + 1) & names->mask;
    return &names->slots[at];
}

int cp_names_add(cp_names *names, const char *name)
{
    int *slot = slot_of(names, name);
    if (*slot == 0) {
        names->names[names->count] = name;
        *slot = ++names->count;
    }
    return *slot - 1;
}

int cp_names_find(const cp_names *names, const char *name)
{
    return *slot_of(names, name) - 1;
}
