#include "proto/base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Blocks double between these sizes: a poll costs one small block, and a large problem few. */
enum {
    FIRST_BLOCK = 2048,
    LARGEST_BLOCK = 1 << 20,
};

struct cp_arena_block {
    struct cp_arena_block *next;
    size_t size;
    alignas(max_align_t) unsigned char data[];
};

static _Noreturn void out_of_memory(void)
{
    fputs("cutplan: out of memory\n", stderr);
    abort();
}

void *cp_must_alloc(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size ? size : 1);
    if (!memory)
        out_of_memory();
    return memory;
}

void *cp_must_realloc(void *memory, size_t size)
{
    void *moved = realloc(memory, size ? size : 1);
    if (!moved)
        out_of_memory();
    return moved;
}

static void add_block(cp_arena *arena, size_t needed)
{
    size_t size = arena->blocks ? 2 * arena->blocks->size : FIRST_BLOCK;
    if (size > LARGEST_BLOCK)
        size = LARGEST_BLOCK;
    if (size < needed)
        size = needed;
    struct cp_arena_block *block = cp_must_alloc(1, sizeof *block + size);
    block->next = arena->blocks;
    block->size = size;
    arena->blocks = block;
    arena->used = 0;
}

void *cp_arena_alloc(cp_arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        out_of_memory();
    bytes = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!arena->blocks || arena->blocks->size - arena->used < bytes)
        add_block(arena, bytes);
    void *memory = arena->blocks->data + arena->used;
    arena->used += bytes;
    return memory;
}

/* Such an array has room for the next power of two. */
void *cp_arena_grow(cp_arena *arena, void *items, size_t count, size_t size)
{
    if ((count & (count - 1)) != 0)
        return items;
    void *larger = cp_arena_alloc(arena, count ? 2 * count : 1, size);
    return count ? memcpy(larger, items, count * size) : larger;
}

void *cp_arena_copy(cp_arena *arena, const void *data, size_t size)
{
    void *copy = cp_arena_alloc(arena, size + 1, 1);
    if (size > 0)
        memcpy(copy, data, size);
    return copy;
}

char *cp_arena_text(cp_arena *arena, const char *text)
{
    return cp_arena_copy(arena, text, strlen(text));
}

void cp_arena_clear(cp_arena *arena)
{
    while (arena->blocks) {
        struct cp_arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->used = 0;
}
