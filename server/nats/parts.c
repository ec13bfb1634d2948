#include "server/nats/parts.h"

#include "proto/wire.h"

enum {
    /* Smaller than NATS's default limit, so that one large problem does not hold up other calls for long. */
    MOST_PIECE_BYTES = 256 << 10,
    /* For the other fields of a part. */
    FRAME_BYTES = 1024,
};

pb_part cp_part_make(void)
{
    static char version[] = CUTPLAN_VERSION;
    pb_part part = CUTPLAN__WORKER__V1__PART__INIT;
    part.version = version;
    return part;
}

void cp_part_fill(pb_part *part, const cp_nats *nats, const cp_buffer *message, size_t offset)
{
    const int64_t payload = natsConnection_GetMaxPayload(nats->connection);
    const size_t room = payload > 2 * FRAME_BYTES && payload < MOST_PIECE_BYTES + FRAME_BYTES
                            ? (size_t)payload - FRAME_BYTES
                            : MOST_PIECE_BYTES;
    const size_t left = message->size - offset;
    part->offset = offset;
    part->size = message->size;
    part->data =
        (ProtobufCBinaryData){left < room ? left : room, left > 0 ? (uint8_t *)message->data + offset : NULL};
}

const pb_part *cp_part_read(natsMsg *message, cp_arena *arena, cp_fault *fault)
{
    const cp_bytes bytes = {natsMsg_GetData(message), (size_t)natsMsg_GetDataLength(message)};
    return (const pb_part *)cp_wire_decode(arena, PB_WORKER_TYPE(part),
                                           bytes.data ? bytes : (cp_bytes){"", 0}, fault);
}

bool cp_part_append(const pb_part *part, cp_buffer *message, cp_fault *fault)
{
    if (part->offset != message->size || part->data.len + message->size > part->size ||
        (part->data.len == 0 && part->size > 0))
        return CP_FAIL(fault, CP_CODE_UNAVAILABLE, "a piece of a large message was lost");
    cp_buffer_add(message, part->data.len > 0 ? (const char *)part->data.data : "", part->data.len);
    return true;
}
