/* The harness, for libFuzzer and for the program that replays its inputs. */
#ifndef CUTPLAN_TESTS_FUZZ_FUZZ_IMPORT_H
#define CUTPLAN_TESTS_FUZZ_FUZZ_IMPORT_H

#include "proto/base/buffer.h"
#include "proto/base/fault.h"

#include <stdint.h>

/* Imports `input` in several ways, and aborts if any outcome is malformed. Returns whether it imports with no
 * options. What follows a line "--nodes--" is a nodes file. */
bool fuzz_import(cp_bytes input, cp_fault *fault);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
