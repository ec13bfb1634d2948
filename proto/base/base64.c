#include "proto/base/base64.h"

#include <stdint.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void cp_base64_encode(cp_bytes bytes, cp_buffer *out)
{
    const uint8_t *data = bytes.data;
    char *text = cp_buffer_extend(out, (bytes.size + 2) / 3 * 4);
    for (size_t at = 0; at < bytes.size; at += 3) {
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; i++)
            bits = bits << 8 | (at + i < bytes.size ? data[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            *text++ = (char)(at + i <= bytes.size ? alphabet[bits >> (18 - 6 * i) & 63] : '=');
    }
}

static int digit_of(char letter)
{
    if (letter >= 'A' && letter <= 'Z')
        return letter - 'A';
    if (letter >= 'a' && letter <= 'z')
        return letter - 'a' + 26;
    if (letter >= '0' && letter <= '9')
        return letter - '0' + 52;
    if (letter == '+' || letter == '-')
        return 62;
    return letter == '/' || letter == '_' ? 63 : -1;
}

bool cp_base64_decode(cp_bytes text, cp_arena *arena, cp_bytes *bytes)
{
    const char *letters = text.data;
    size_t length = text.size;
    while (text.size % 4 == 0 && length > 0 && length + 2 > text.size && letters[length - 1] == '=')
        length--;
    uint8_t *data = cp_arena_alloc(arena, length / 4 + 1, 3);
    *bytes = (cp_bytes){data, 0};
    uint32_t bits = 0;
    for (size_t at = 0; at < length; at++) {
        const int digit = digit_of(letters[at]);
        if (digit < 0)
            return false;
        bits = (bits & 63) << 6 | (uint32_t)digit;
        if (at % 4 > 0)
            data[bytes->size++] = (uint8_t)(bits >> (6 - 2 * (at % 4)));
    }
    return length % 4 != 1;
}
