#include "server/jobs/mailbox.h"

static void deliver_all(uv_async_t *bell)
{
    cp_mailbox *mailbox = bell->data;
    pthread_mutex_lock(&mailbox->lock);
    cp_letter *letter = STAILQ_FIRST(&mailbox->letters);
    STAILQ_INIT(&mailbox->letters);
    pthread_mutex_unlock(&mailbox->lock);

    while (letter) {
        cp_letter *next = STAILQ_NEXT(letter, link);
        letter->deliver(letter->context);
        letter = next;
    }
}

void cp_mailbox_init(cp_mailbox *mailbox, uv_loop_t *loop)
{
    pthread_mutex_init(&mailbox->lock, NULL);
    STAILQ_INIT(&mailbox->letters);
    uv_async_init(loop, &mailbox->bell, deliver_all);
    mailbox->bell.data = mailbox;
}

static void on_closed(uv_handle_t *bell)
{
    cp_mailbox *mailbox = bell->data;
    pthread_mutex_destroy(&mailbox->lock);
}

void cp_mailbox_close(cp_mailbox *mailbox)
{
    uv_close((uv_handle_t *)&mailbox->bell, on_closed);
}

void cp_mailbox_post(cp_mailbox *mailbox, cp_letter *letter)
{
    /* The bell is rung under the lock, since delivering this very letter may close the mailbox. */
    pthread_mutex_lock(&mailbox->lock);
    STAILQ_INSERT_TAIL(&mailbox->letters, letter, link);
    uv_async_send(&mailbox->bell);
    pthread_mutex_unlock(&mailbox->lock);
}
