/* The one place where a user's file becomes UTF-8 text, whatever its format. */
#ifndef CUTPLAN_STORAGE_FORMATS_TEXT_FILE_H
#define CUTPLAN_STORAGE_FORMATS_TEXT_FILE_H

#include "proto/base/buffer.h"
#include "proto/base/fault.h"

/* Fills the empty `text` with `bytes` as UTF-8, with no byte-order mark, no NUL, and LF for each lone CR. The
 * caller frees it, even on failure.
 *
 * UTF-8 is recognised, and so are UTF-16 and UTF-32 that have a mark or start with an ASCII character.
 * Anything else is read in `code_page`, or if that is NULL as its XML declaration says. Failing both it is
 * taken for Windows-1252, and `guessed` is set. */
bool cp_text_decode(cp_bytes bytes, const char *code_page, cp_buffer *text, bool *guessed, cp_fault *fault);

/* The fault gives the line and column of the first byte that is not UTF-8. */
bool cp_text_check_utf8(cp_bytes bytes, cp_fault *fault);

/* Reads a file that must be Unicode, or standard input for "-". The caller frees `text`, even on failure. */
bool cp_text_file_read(const char *path, cp_buffer *text, cp_fault *fault);
/* The same, for its bytes as they are. */
bool cp_file_read(const char *path, cp_buffer *bytes, cp_fault *fault);

#endif
