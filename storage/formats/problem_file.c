#include "storage/formats/problem_file.h"

#include "storage/formats/importer.h"

void cp_fault_in_file(cp_fault *fault, const char *path)
{
    cp_fault_set(fault, fault->code, "%s: %s", cp_file_label(path), fault->message);
}
