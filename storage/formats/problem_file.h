/* Reading a problem from a file. */
#ifndef CUTPLAN_STORAGE_FORMATS_PROBLEM_FILE_H
#define CUTPLAN_STORAGE_FORMATS_PROBLEM_FILE_H

#include "proto/messages.h"

/* Reads a Problem in JSON from a file, or from standard input for "-". It is not validated, since the
 * caller may yet supply its model. Returns NULL with INVALID_ARGUMENT naming the file and the place. */
pb_problem *cp_problem_file_read(const char *path, cp_arena *arena, cp_fault *fault);

/* Puts the file's name in front of a fault's message. */
void cp_fault_in_file(cp_fault *fault, const char *path);

#endif
