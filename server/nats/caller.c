#include "server/nats/caller.h"

#include "proto/base/digest.h"
#include "server/nats/parts.h"

/* For one piece. A result that takes longer than this to verify is just asked about again. */
enum {
    REPLY_MILLISECONDS = 3000
};

typedef struct nats_call {
    cp_nats *nats;
    pb_part part;
    cp_arena scratch; /* holds the latest reply */
    cp_fault *fault;
} nats_call;

static const pb_part *exchange(nats_call *call, const char *method)
{
    if (!cp_nats_is_up(call->nats, call->fault))
        return NULL;
    cp_buffer bytes = {0};
    cp_message_pack(&call->part.base, &bytes);
    natsMsg *message = NULL;
    const natsStatus status = natsConnection_Request(&message, call->nats->connection,
                                                     cp_nats_subject(call->nats, "call", method).text,
                                                     bytes.data, (int)bytes.size, REPLY_MILLISECONDS);
    cp_buffer_free(&bytes);
    cp_arena_clear(&call->scratch);
    if (status == NATS_NO_RESPONDERS) {
        cp_fault_set(call->fault, CP_CODE_UNAVAILABLE, "no coordinator is running under the name %s",
                     call->nats->config->name);
        return NULL;
    }
    const pb_part *reply = cp_nats_ok(status, "call the coordinator", call->fault)
                               ? cp_part_read(message, &call->scratch, call->fault)
                               : NULL;
    natsMsg_Destroy(message);
    if (reply && reply->code != CP_CODE_OK) {
        cp_fault_set(call->fault,
                     reply->code <= CP_CODE_UNAUTHENTICATED ? (cp_code)reply->code : CP_CODE_INTERNAL,
                     "the coordinator says: %s", reply->error);
        return NULL;
    }
    return reply;
}

/* Gives the reply to the last piece. */
static const pb_part *send_request(nats_call *call, const char *method, const cp_buffer *request)
{
    for (size_t sent = 0;;) {
        cp_part_fill(&call->part, call->nats, request, sent);
        sent += call->part.data.len;
        const pb_part *reply = exchange(call, method);
        if (!reply || sent == request->size)
            return reply;
    }
}

static bool gather_reply(nats_call *call, const pb_part *piece, cp_buffer *reply)
{
    call->part.data = (ProtobufCBinaryData){0};
    while (piece && cp_part_append(piece, reply, call->fault)) {
        if (reply->size == piece->size)
            return true;
        call->part.offset = reply->size;
        piece = exchange(call, CP_MORE_METHOD);
    }
    return false;
}

pb_instruction *cp_nats_call(cp_nats *nats, const char *worker, const char *method, const pb_message *request,
                             cp_arena *arena, cp_fault *fault)
{
    cp_random_id id = cp_random_id_make();
    nats_call call = {.nats = nats, .part = cp_part_make(), .fault = fault};
    call.part.worker = (char *)worker;
    call.part.call_id = id.text;
    cp_buffer bytes = {0}, reply = {0};
    if (request)
        cp_message_pack(request, &bytes);
    pb_instruction *instruction = NULL;
    if (gather_reply(&call, send_request(&call, method, &bytes), &reply)) {
        instruction = cp_message_unpack(arena, PB_WORKER_TYPE(instruction), cp_buffer_bytes(&reply));
        if (!instruction)
            cp_fault_set(fault, CP_CODE_INTERNAL, "the coordinator's reply is not well-formed");
    }
    cp_buffer_free(&bytes);
    cp_buffer_free(&reply);
    cp_arena_clear(&call.scratch);
    return instruction;
}

void cp_nats_tell(cp_nats *nats, const char *worker, const char *method, const pb_message *request,
                  const char *inbox)
{
    cp_buffer message = {0}, bytes = {0};
    cp_message_pack(request, &message);
    pb_part part = cp_part_make();
    part.worker = (char *)worker;
    cp_part_fill(&part, nats, &message, 0);
    cp_message_pack(&part.base, &bytes);
    const cp_subject subject = cp_nats_subject(nats, "call", method);
    if (inbox)
        natsConnection_PublishRequest(nats->connection, subject.text, inbox, bytes.data, (int)bytes.size);
    else
        natsConnection_Publish(nats->connection, subject.text, bytes.data, (int)bytes.size);
    cp_buffer_free(&message);
    cp_buffer_free(&bytes);
}
