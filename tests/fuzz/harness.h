/* What each harness offers, for libFuzzer and for the program that replays its inputs. */
#ifndef CUTPLAN_TESTS_FUZZ_HARNESS_H
#define CUTPLAN_TESTS_FUZZ_HARNESS_H

#include "proto/base/buffer.h"
#include "proto/base/fault.h"

#include <stdint.h>

/* Aborts if any outcome is malformed. Returns whether the input is accepted. */
bool fuzz_one(cp_bytes input, cp_fault *fault);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
