/* The one place where a user's file becomes UTF-8 text, whatever its format. */
#ifndef CUTPLAN_STORAGE_FORMATS_TEXT_FILE_H
#define CUTPLAN_STORAGE_FORMATS_TEXT_FILE_H

#include "proto/base/buffer.h"
#include "proto/base/fault.h"

/* Rewrites `text` as UTF-8 with no byte-order mark and with LF for each lone CR. It may be UTF-8, or
 * UTF-16 or UTF-32 that has a mark or starts with an ASCII character. A legacy code page cannot be
 * told from another, so it is INVALID_ARGUMENT, with the line and column. */
bool cp_text_decode(cp_buffer *text, cp_fault *fault);

/* Reads and decodes a file, or standard input for "-". The caller frees `text`, even on failure. */
bool cp_text_file_read(const char *path, cp_buffer *text, cp_fault *fault);

#endif
