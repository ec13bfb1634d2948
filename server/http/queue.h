/* A queue of tasks that any thread may add to, and one thread runs. */
#ifndef CUTPLAN_SERVER_HTTP_QUEUE_H
#define CUTPLAN_SERVER_HTTP_QUEUE_H

#include <pthread.h>
#include <stdbool.h>

/* Its owner keeps it alive, and does not post it again, until it has started to run. */
typedef struct cp_http_task {
    void (*run)(void *context);
    void *context;
    struct cp_http_task *next;
} cp_http_task;

typedef struct cp_http_queue {
    pthread_mutex_t lock;
    cp_http_task *first, *last;
    bool closed;
    int bell; /* an eventfd that is readable when there is something to do; negative if none could be had */
} cp_http_queue;

void cp_http_queue_init(cp_http_queue *queue);
void cp_http_queue_deinit(cp_http_queue *queue);
void cp_http_queue_post(cp_http_queue *queue, cp_http_task *task);
/* Asks the thread that runs it to finish. Tasks may still be posted. */
void cp_http_queue_close(cp_http_queue *queue);
/* Waits for the bell and runs the tasks in order. Returns false once the queue has been closed. */
bool cp_http_queue_run(cp_http_queue *queue);

#endif
