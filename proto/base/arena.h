/* Memory for messages: allocated piece by piece and freed all at once.
 *
 * Outside the solver, running out of memory ends the process, so no allocation here returns NULL.
 * The database is the only state that matters, and it survives that. */
#ifndef CUTPLAN_PROTO_BASE_ARENA_H
#define CUTPLAN_PROTO_BASE_ARENA_H

#include <stddef.h>

#define CP_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed memory, to be released with free. */
void *cp_must_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *cp_must_realloc(void *memory, size_t size) __attribute__((returns_nonnull));

/* All zeros is an empty arena. One thread uses it at a time. */
typedef struct cp_arena {
    struct cp_arena_block *blocks;
    size_t used; /* of the first block */
} cp_arena;

/* Zeroed memory for `count` items, aligned for any type. */
void *cp_arena_alloc(cp_arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* Makes room for one more in an array of `count` items that only this function has made. It may move. */
void *cp_arena_grow(cp_arena *arena, void *items, size_t count, size_t size) __attribute__((returns_nonnull));
/* A copy of `size` bytes with a NUL after them. */
void *cp_arena_copy(cp_arena *arena, const void *data, size_t size);
char *cp_arena_text(cp_arena *arena, const char *text);

/* Frees everything, and leaves the arena empty and usable. */
void cp_arena_clear(cp_arena *arena);

#endif
