#include "server/nats/answerer.h"

#include "proto/base/text.h"
#include "server/jobs/loop_thread.h"
#include "server/nats/parts.h"
#include "server/rpc/gate.h"

#include <stdlib.h>
#include <string.h>

/* A worker that has asked for no further piece in this time has given the call up. */
enum {
    ABANDONED_MILLISECONDS = 30000
};

static const cp_rpc *const methods[] = {&cp_hello_rpc, &cp_claim_rpc, &cp_report_rpc, &cp_finish_rpc};

/* A request that is still arriving, or a reply that is still being fetched. */
typedef struct transfer {
    char *call_id;
    cp_buffer bytes;
    uint64_t touched;
    LIST_ENTRY(transfer) link;
} transfer;

/* All of it belongs to its thread. */
struct cp_answerer {
    cp_nats *nats;
    cp_service *service;
    cp_nats_listener listener;
    cp_loop_thread thread;
    uv_timer_t sweeper;
    LIST_HEAD(, transfer) transfers;
    size_t open_count; /* of questions */
    bool closing;
    cp_letter close;
    cp_bell idle;
};

/* One NATS message, until it is answered. */
typedef struct question {
    cp_answerer *answerer;
    natsMsg *message;
    cp_arena arena;
    const pb_part *part;
    cp_call *call;
    cp_buffer reply;
    cp_fault fault;
    cp_letter letter;
} question;

/* ---- Transfers ---- */

static transfer *find_transfer(cp_answerer *answerer, const char *call_id)
{
    transfer *found = LIST_FIRST(&answerer->transfers);
    while (found && strcmp(found->call_id, call_id) != 0)
        found = LIST_NEXT(found, link);
    return found;
}

static cp_buffer end_transfer(transfer *ended)
{
    const cp_buffer bytes = ended->bytes;
    LIST_REMOVE(ended, link);
    free(ended->call_id);
    free(ended);
    return bytes;
}

/* What has been kept for a call, which may be nothing. */
static cp_buffer take_bytes(const question *asked)
{
    transfer *found = find_transfer(asked->answerer, asked->part->call_id);
    return found ? end_transfer(found) : (cp_buffer){0};
}

static void keep_bytes(const question *asked, cp_buffer bytes)
{
    cp_buffer id = {0};
    cp_buffer_add_text(&id, asked->part->call_id);
    transfer *kept = cp_must_alloc(1, sizeof *kept);
    *kept = (transfer){.call_id = id.data, .bytes = bytes, .touched = uv_now(&asked->answerer->thread.loop)};
    LIST_INSERT_HEAD(&asked->answerer->transfers, kept, link);
}

static void drop_transfers(cp_answerer *answerer, uint64_t older_than)
{
    for (transfer *each = LIST_FIRST(&answerer->transfers), *next = NULL; each; each = next) {
        next = LIST_NEXT(each, link);
        if (each->touched + ABANDONED_MILLISECONDS < older_than) {
            cp_buffer bytes = end_transfer(each);
            cp_buffer_free(&bytes);
        }
    }
}

static void sweep(uv_timer_t *timer)
{
    drop_transfers(timer->data, uv_now(timer->loop));
}

/* ---- Answering ---- */

static void settle(cp_answerer *answerer)
{
    if (answerer->closing && answerer->open_count == 0)
        cp_bell_ring(&answerer->idle);
}

/* Sends the fault, if there is one, or else the piece of the reply at `offset`. Frees the question. */
static void answer(question *asked, size_t offset)
{
    cp_answerer *answerer = asked->answerer;
    pb_part part = cp_part_make();
    part.code = asked->fault.code;
    part.error = asked->fault.message;
    cp_part_fill(&part, answerer->nats, &asked->reply, offset);
    const char *inbox = natsMsg_GetReply(asked->message);
    cp_buffer bytes = {0};
    cp_message_pack(&part.base, &bytes);
    /* If this is lost, the worker asks again. */
    if (inbox)
        natsConnection_Publish(answerer->nats->connection, inbox, bytes.data, (int)bytes.size);
    if (offset + part.data.len < asked->reply.size)
        keep_bytes(asked, cp_buffer_take(&asked->reply));
    cp_buffer_free(&bytes);
    cp_buffer_free(&asked->reply);
    cp_arena_clear(&asked->arena);
    natsMsg_Destroy(asked->message);
    free(asked);
    answerer->open_count--;
    settle(answerer);
}

static void on_finished(void *context)
{
    question *asked = context;
    cp_call_release(asked->call);
    /* That code is kept for telling a worker to go away. */
    if (asked->fault.code == CP_CODE_FAILED_PRECONDITION)
        asked->fault.code = CP_CODE_UNAVAILABLE;
    answer(asked, 0);
}

/* On the service's loop. */
static void finish(void *context, cp_buffer message, const cp_fault *fault)
{
    question *asked = context;
    asked->reply = message;
    if (fault)
        asked->fault = *fault;
    asked->letter = (cp_letter){.deliver = on_finished, .context = asked};
    cp_mailbox_post(&asked->answerer->thread.mailbox, &asked->letter);
}

/* A problem means the same, and a bound is as sound, only within one minor version. */
static bool admit(question *asked, cp_caller *caller)
{
    const pb_part *part = asked->part;
    const size_t series = (size_t)(strrchr(CUTPLAN_VERSION, '.') + 1 - CUTPLAN_VERSION);
    if (strncmp(part->version, CUTPLAN_VERSION, series) != 0)
        cp_fault_set(&asked->fault, CP_CODE_FAILED_PRECONDITION,
                     "worker %s has version %s, and this coordinator, " CUTPLAN_VERSION
                     ", works only with %.*sx",
                     cp_quote(part->worker).text, cp_quote(part->version).text, (int)series, CUTPLAN_VERSION);
    else if (!cp_caller_set_name(caller, (cp_bytes){part->worker, strlen(part->worker)}))
        cp_fault_set(&asked->fault, CP_CODE_FAILED_PRECONDITION, "a worker needs a short, printable name");
    else
        return true;
    cp_log_write(asked->answerer->nats->log, CP_LOG_WARNING, "refused: %s", asked->fault.message);
    return false;
}

static void send_more(question *asked)
{
    asked->reply = take_bytes(asked);
    const bool known = asked->part->offset < asked->reply.size;
    if (!known) {
        cp_buffer_free(&asked->reply);
        cp_fault_set(&asked->fault, CP_CODE_UNAVAILABLE, "the rest of that reply has gone");
    }
    answer(asked, known ? asked->part->offset : 0);
}

/* Returns true if the request is now whole, and with the service. */
static bool take_piece(question *asked, const char *method, const cp_caller *caller)
{
    size_t index = 0;
    while (index < CP_COUNT(methods) && strcmp(cp_rpc_name(methods[index]), method) != 0)
        index++;
    if (index == CP_COUNT(methods))
        return CP_FAIL(&asked->fault, CP_CODE_UNIMPLEMENTED, "there is no method %s", cp_quote(method).text);
    if (asked->part->size > CP_MAX_MESSAGE_BYTES)
        return CP_INVALID_ARGUMENT(&asked->fault, "the message is over the limit of %d bytes",
                                   CP_MAX_MESSAGE_BYTES);
    cp_buffer request = take_bytes(asked);
    if (!cp_part_append(asked->part, &request, &asked->fault)) {
        cp_buffer_free(&request);
        return false;
    }
    if (request.size < asked->part->size) {
        keep_bytes(asked, request);
        return false;
    }
    asked->call = cp_service_call(asked->answerer->service, methods[index], caller, request,
                                  (cp_responder){NULL, finish, asked});
    return true;
}

static void on_question(void *context)
{
    question *asked = context;
    const char *method = strrchr(natsMsg_GetSubject(asked->message), '.') + 1;
    cp_caller caller = {.access = CP_ACCESS_SUBMIT};
    asked->answerer->open_count++;
    asked->part = cp_part_read(asked->message, &asked->arena, &asked->fault);
    const bool admitted = asked->part && admit(asked, &caller);
    if (admitted && strcmp(method, CP_MORE_METHOD) == 0)
        send_more(asked);
    else if (!admitted || !take_piece(asked, method, &caller))
        answer(asked, 0);
}

/* On the library's thread. */
static void receive(void *context, natsMsg *message)
{
    question *asked = cp_must_alloc(1, sizeof *asked);
    asked->answerer = context;
    asked->message = message;
    asked->letter = (cp_letter){.deliver = on_question, .context = asked};
    cp_mailbox_post(&asked->answerer->thread.mailbox, &asked->letter);
}

/* ---- Its life ---- */

static void on_close(void *context)
{
    cp_answerer *answerer = context;
    answerer->closing = true;
    settle(answerer);
}

cp_answerer *cp_answerer_open(cp_nats *nats, cp_service *service, cp_fault *fault)
{
    cp_answerer *answerer = cp_must_alloc(1, sizeof *answerer);
    answerer->nats = nats;
    answerer->service = service;
    answerer->listener = (cp_nats_listener){.receive = receive, .context = answerer};
    answerer->close = (cp_letter){.deliver = on_close, .context = answerer};
    cp_bell_init(&answerer->idle);
    if (cp_loop_thread_init(&answerer->thread, fault)) {
        uv_timer_init(&answerer->thread.loop, &answerer->sweeper);
        answerer->sweeper.data = answerer;
        uv_timer_start(&answerer->sweeper, sweep, ABANDONED_MILLISECONDS, ABANDONED_MILLISECONDS);
        if (cp_loop_thread_start(&answerer->thread, fault) &&
            cp_nats_listen(nats, cp_nats_subject(nats, "call", "*").text, &answerer->listener, fault))
            return answerer;
    }
    cp_answerer_close(answerer);
    return NULL;
}

void cp_answerer_close(cp_answerer *answerer)
{
    cp_nats_stop_listening(&answerer->listener);
    if (answerer->thread.started) {
        cp_mailbox_post(&answerer->thread.mailbox, &answerer->close);
        cp_bell_wait(&answerer->idle, CP_FOR_EVER);
    }
    cp_loop_thread_finish(&answerer->thread);
    drop_transfers(answerer, UINT64_MAX);
    cp_bell_deinit(&answerer->idle);
    free(answerer);
}
