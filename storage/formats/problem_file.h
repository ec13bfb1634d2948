/* Naming the file that a fault is about. */
#ifndef CUTPLAN_STORAGE_FORMATS_PROBLEM_FILE_H
#define CUTPLAN_STORAGE_FORMATS_PROBLEM_FILE_H

#include "proto/base/fault.h"

/* Puts the file's name in front of a fault's message. "-" is standard input. */
void cp_fault_in_file(cp_fault *fault, const char *path);

#endif
