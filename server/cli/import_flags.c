#include "server/cli/settings.h"

bool cp_flag_rate(const char *text, void *field, cp_arena *arena, cp_fault *fault)
{
    return cp_flag_count(text, field, arena, fault);
}

const cp_flag cp_import_flags[] = {{0}};
