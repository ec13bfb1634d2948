#include "proto/base/buffer.h"

#include "proto/base/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *cp_buffer_extend(cp_buffer *buffer, size_t size)
{
    size_t needed = buffer->size + size + 1;
    if (!buffer->data || needed > buffer->capacity) {
        buffer->capacity = needed > 2 * buffer->capacity ? needed : 2 * buffer->capacity;
        buffer->data = cp_must_realloc(buffer->data, buffer->capacity);
    }
    char *start = buffer->data + buffer->size;
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
    return start;
}

void cp_buffer_add(cp_buffer *buffer, const void *data, size_t size)
{
    char *start = cp_buffer_extend(buffer, size);
    if (size > 0)
        memcpy(start, data, size);
}

void cp_buffer_add_text(cp_buffer *buffer, const char *text)
{
    cp_buffer_add(buffer, text, strlen(text));
}

void cp_buffer_vformat(cp_buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, arguments);
    size_t size = length > 0 ? (size_t)length : 0;
    vsnprintf(cp_buffer_extend(buffer, size), size + 1, format, again);
    va_end(again);
}

void cp_buffer_format(cp_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

cp_bytes cp_buffer_bytes(const cp_buffer *buffer)
{
    return (cp_bytes){buffer->data ? buffer->data : "", buffer->size};
}

cp_buffer cp_buffer_take(cp_buffer *buffer)
{
    cp_buffer taken = *buffer;
    *buffer = (cp_buffer){0};
    return taken;
}

void cp_buffer_free(cp_buffer *buffer)
{
    free(cp_buffer_take(buffer).data);
}
