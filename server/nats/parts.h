/* Messages of any size, in pieces that NATS will carry. Private to this folder.
 *
 * The worker drives a call: it sends each piece of its request as a NATS request, and the reply to the last
 * holds the first piece of the answer. It asks for each further piece in the same way. So one piece is in
 * flight at a time, and nothing is left in NATS to clean up. If any is lost, the whole call is made again. */
#ifndef CUTPLAN_SERVER_NATS_PARTS_H
#define CUTPLAN_SERVER_NATS_PARTS_H

#include "proto/worker_messages.h"
#include "server/nats/connection.h"

#define CP_MORE_METHOD "More"

/* An empty one, with this program's version. */
pb_part cp_part_make(void);
/* Has it borrow as much of `message`, from `offset`, as will fit. */
void cp_part_fill(pb_part *part, const cp_nats *nats, const cp_buffer *message, size_t offset);
/* Returns NULL if it is not well-formed. */
const pb_part *cp_part_read(natsMsg *message, cp_arena *arena, cp_fault *fault);
/* Fails unless it is the next piece of `message`. */
bool cp_part_append(const pb_part *part, cp_buffer *message, cp_fault *fault);

#endif
