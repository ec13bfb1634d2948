/* Users' text inside XML. */
#ifndef CUTPLAN_STORAGE_FORMATS_EXPORT_MARKUP_H
#define CUTPLAN_STORAGE_FORMATS_EXPORT_MARKUP_H

#include "proto/base/buffer.h"

#define CP_XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

/* Appends `text` for use as content or as an attribute in double quotes. A character that XML 1.0 cannot hold
 * in any form is spelt out as \uXXXX, and not dropped, so that ids stay distinct. */
void cp_markup_add(cp_buffer *out, const char *text);

#endif
