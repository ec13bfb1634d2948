#include "proto/json/json.h"

#include "proto/wire_limits.h"

bool cp_json_check_size(cp_bytes text, cp_fault *fault)
{
    const char *letters = text.data;
    size_t objects = 0, values = 0;
    bool quoted = false;
    for (size_t at = 0; at < text.size; at++) {
        if (letters[at] == '"')
            quoted = !quoted;
        else if (quoted)
            at += letters[at] == '\\';
        else if (letters[at] == '{')
            objects++;
        else
            values += letters[at] == ',' || letters[at] == '[';
    }
    return (objects <= CP_MAX_NESTED_MESSAGES && values <= CP_MAX_VALUES) ||
           CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED,
                   "the JSON holds too much: the limits are %d objects and %d values", CP_MAX_NESTED_MESSAGES,
                   CP_MAX_VALUES);
}
