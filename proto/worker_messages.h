/* The messages between workers and their coordinator, named as in messages.h. */
#ifndef CUTPLAN_PROTO_WORKER_MESSAGES_H
#define CUTPLAN_PROTO_WORKER_MESSAGES_H

#include "proto/messages.h"

#include <cutplan/worker/v1/worker.pb-c.h>

typedef Cutplan__Worker__V1__Part pb_part;
typedef Cutplan__Worker__V1__Hold pb_hold;
typedef Cutplan__Worker__V1__ClaimRequest pb_claim_request;
typedef Cutplan__Worker__V1__ReportRequest pb_report_request;
typedef Cutplan__Worker__V1__FinishRequest pb_finish_request;
typedef Cutplan__Worker__V1__Instruction pb_instruction;
typedef Cutplan__Worker__V1__Action pb_action;
typedef Cutplan__Worker__V1__TendRequest pb_tend_request;
typedef Cutplan__Worker__V1__TendResponse pb_tend_response;

#define PB_WORKER_TYPE(name) (&cutplan__worker__v1__##name##__descriptor)
#define PB_WORKER_NEW(arena, name) ((pb_##name *)cp_message_new(arena, PB_WORKER_TYPE(name)))
#define PB_ACTION(value) CUTPLAN__WORKER__V1__ACTION__ACTION_##value

#endif
