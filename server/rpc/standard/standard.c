#include "server/rpc/standard/standard.h"

#include "proto/wire.h"
#include "server/rpc/standard/answers.h"

/* Health is open to all, because a load balancer's probe carries no token. */
const cp_standard_method cp_standard_methods[] = {
    {"/grpc.health.v1.Health/Check", CP_STANDARD_UNARY, false, cp_health_check},
    {"/grpc.health.v1.Health/Watch", CP_STANDARD_SERVER_STREAMING, false, cp_health_watch},
    {"/grpc.reflection.v1.ServerReflection/ServerReflectionInfo", CP_STANDARD_BIDIRECTIONAL, true,
     cp_reflection_answer},
    {"/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo", CP_STANDARD_BIDIRECTIONAL, true,
     cp_reflection_answer},
};

const size_t cp_standard_method_count = CP_COUNT(cp_standard_methods);

void *cp_standard_decode(cp_arena *arena, const pb_type *type, cp_bytes request, cp_fault *fault)
{
    if (request.size <= CP_MAX_STANDARD_REQUEST_BYTES)
        return cp_wire_decode(arena, type, request, fault);
    cp_fault_set(fault, CP_CODE_RESOURCE_EXHAUSTED, "the request is %zu bytes, and the limit is %d",
                 request.size, CP_MAX_STANDARD_REQUEST_BYTES);
    return NULL;
}
