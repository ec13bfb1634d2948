#include "solver/base/heap.h"

cp_heap cp_heap_create(cp_run *run, int count)
{
    return (cp_heap){
        .count = count, .entries = CP_NEW(run, cp_keyed, count + 1), .position = CP_NEW(run, int, count)};
}

void cp_heap_widen(cp_run *run, cp_heap *heap, int count)
{
    CP_RESERVE(run, heap->entries, count + 1);
    CP_RESERVE(run, heap->position, count);
    while (heap->count < count)
        heap->position[heap->count++] = 0;
}

static void put(cp_heap *heap, int at, cp_keyed entry)
{
    heap->entries[at] = entry;
    heap->position[entry.item] = at;
}

/* Moves `entry` from the hole at `at` to where it belongs. */
static void settle(cp_heap *heap, int at, cp_keyed entry)
{
    for (; at > 1 && entry.key < heap->entries[at / 2].key; at /= 2)
        put(heap, at, heap->entries[at / 2]);
    for (int child = 2 * at; child <= heap->size; at = child, child *= 2) {
        if (child < heap->size && heap->entries[child + 1].key < heap->entries[child].key)
            child++;
        if (heap->entries[child].key >= entry.key)
            break;
        put(heap, at, heap->entries[child]);
    }
    put(heap, at, entry);
}

void cp_heap_set(cp_heap *heap, int item, double key)
{
    const int at = heap->position[item] ? heap->position[item] : ++heap->size;
    settle(heap, at, (cp_keyed){key, item});
}

void cp_heap_remove(cp_heap *heap, int item)
{
    const int at = heap->position[item];
    if (at == 0)
        return;
    const cp_keyed last = heap->entries[heap->size--];
    heap->position[item] = 0;
    if (last.item != item)
        settle(heap, at, last);
}

cp_keyed cp_heap_pop(cp_heap *heap)
{
    const cp_keyed top = heap->entries[1];
    cp_heap_remove(heap, top.item);
    return top;
}
