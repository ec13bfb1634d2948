#include "storage/formats/problem_file.h"

#include "proto/json/json.h"
#include "storage/formats/text_file.h"

#include <string.h>

void cp_fault_in_file(cp_fault *fault, const char *path)
{
    cp_fault_set(fault, fault->code, "%s: %s", strcmp(path, "-") == 0 ? "standard input" : path,
                 fault->message);
}

static bool check_not_blank(const cp_buffer *text, cp_fault *fault)
{
    return strspn(text->data, " \t\r\n") < text->size || CP_INVALID_ARGUMENT(fault, "the file is empty");
}

pb_problem *cp_problem_file_read(const char *path, cp_arena *arena, cp_fault *fault)
{
    cp_buffer text = {0};
    pb_problem *problem = NULL;
    if (cp_text_file_read(path, &text, fault) && check_not_blank(&text, fault))
        problem = cp_json_read(arena, PB_TYPE(problem), cp_buffer_bytes(&text), fault);
    cp_buffer_free(&text);
    if (!problem)
        cp_fault_in_file(fault, path);
    return problem;
}
