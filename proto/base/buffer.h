/* Runs of bytes: a borrowed view, and a buffer that grows. */
#ifndef CUTPLAN_PROTO_BASE_BUFFER_H
#define CUTPLAN_PROTO_BASE_BUFFER_H

#include <stdarg.h>
#include <stddef.h>

/* Bytes that someone else owns. */
typedef struct cp_bytes {
    const void *data;
    size_t size;
} cp_bytes;

/* All zeros is an empty buffer. After any append, even of nothing, `data` is allocated and has a
 * NUL after its `size` bytes. Passing a buffer by value passes its ownership. */
typedef struct cp_buffer {
    char *data;
    size_t size;
    size_t capacity;
} cp_buffer;

/* Adds `size` bytes for the caller to fill, and returns the first. */
char *cp_buffer_extend(cp_buffer *buffer, size_t size);
void cp_buffer_add(cp_buffer *buffer, const void *data, size_t size);
void cp_buffer_add_text(cp_buffer *buffer, const char *text);
void cp_buffer_format(cp_buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void cp_buffer_vformat(cp_buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

cp_bytes cp_buffer_bytes(const cp_buffer *buffer);
/* Moves the contents out, leaving `buffer` empty. */
cp_buffer cp_buffer_take(cp_buffer *buffer);
void cp_buffer_free(cp_buffer *buffer);

#endif
