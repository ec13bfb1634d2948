/* How other threads reach the loop: they post letters, which it delivers in the order posted. */
#ifndef CUTPLAN_SERVER_JOBS_MAILBOX_H
#define CUTPLAN_SERVER_JOBS_MAILBOX_H

#include <pthread.h>
#include <sys/queue.h>
#include <uv.h>

/* Part of whatever it is about, so posting allocates nothing. It may be posted again, or freed, from
 * the moment that its delivery begins. */
typedef struct cp_letter {
    void (*deliver)(void *context); /* runs on the loop */
    void *context;
    STAILQ_ENTRY(cp_letter) link;
} cp_letter;

typedef struct cp_mailbox {
    uv_async_t bell;
    pthread_mutex_t lock;
    STAILQ_HEAD(cp_letters, cp_letter) letters;
} cp_mailbox;

/* Before the loop runs. The mailbox keeps the loop alive until it is closed. */
void cp_mailbox_init(cp_mailbox *mailbox, uv_loop_t *loop);
/* On the loop, once nothing more can be posted. */
void cp_mailbox_close(cp_mailbox *mailbox);

/* From any thread. */
void cp_mailbox_post(cp_mailbox *mailbox, cp_letter *letter);

#endif
