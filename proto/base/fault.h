/* The one error type outside the solver. A function that can fail returns false and fills one in. */
#ifndef CUTPLAN_PROTO_BASE_FAULT_H
#define CUTPLAN_PROTO_BASE_FAULT_H

#include <stdbool.h>

/* The canonical gRPC status codes that cutplan itself raises. */
typedef enum cp_code {
    CP_CODE_OK = 0,
    CP_CODE_CANCELLED = 1,
    CP_CODE_INVALID_ARGUMENT = 3,
    CP_CODE_DEADLINE_EXCEEDED = 4,
    CP_CODE_NOT_FOUND = 5,
    CP_CODE_ALREADY_EXISTS = 6,
    CP_CODE_PERMISSION_DENIED = 7,
    CP_CODE_RESOURCE_EXHAUSTED = 8,
    CP_CODE_FAILED_PRECONDITION = 9,
    CP_CODE_UNIMPLEMENTED = 12,
    CP_CODE_INTERNAL = 13,
    CP_CODE_UNAVAILABLE = 14,
    CP_CODE_DATA_LOSS = 15,
    CP_CODE_UNAUTHENTICATED = 16,
} cp_code;

typedef struct cp_fault {
    cp_code code;
    char message[512]; /* valid UTF-8, with control characters escaped: safe to print as it is */
} cp_fault;

/* As the Connect protocol spells it, such as "not_found". */
const char *cp_code_name(cp_code code);

/* The arguments may include the fault's own message, to add context to it. */
void cp_fault_set(cp_fault *fault, cp_code code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For `return CP_FAIL(...)`. A macro, so that analysers can see that it is always false. */
#define CP_FAIL(fault, code, ...) (cp_fault_set(fault, code, __VA_ARGS__), false)
#define CP_INVALID_ARGUMENT(fault, ...) CP_FAIL(fault, CP_CODE_INVALID_ARGUMENT, __VA_ARGS__)

#endif
