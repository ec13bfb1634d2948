#include "server/http/queue.h"

#include <sys/eventfd.h>
#include <unistd.h>

void cp_http_queue_init(cp_http_queue *queue)
{
    *queue = (cp_http_queue){.bell = eventfd(0, EFD_CLOEXEC)};
    pthread_mutex_init(&queue->lock, NULL);
}

void cp_http_queue_deinit(cp_http_queue *queue)
{
    if (queue->bell >= 0)
        close(queue->bell);
    pthread_mutex_destroy(&queue->lock);
}

void cp_http_queue_post(cp_http_queue *queue, cp_http_task *task)
{
    pthread_mutex_lock(&queue->lock);
    task->next = NULL;
    if (queue->first) {
        queue->last->next = task;
    } else {
        queue->first = task;
        /* Under the lock, since the queue may be gone as soon as its last task has run. */
        eventfd_write(queue->bell, 1);
    }
    queue->last = task;
    pthread_mutex_unlock(&queue->lock);
}

void cp_http_queue_close(cp_http_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closed = true;
    eventfd_write(queue->bell, 1);
    pthread_mutex_unlock(&queue->lock);
}

bool cp_http_queue_run(cp_http_queue *queue)
{
    eventfd_t rings = 0;
    eventfd_read(queue->bell, &rings);
    pthread_mutex_lock(&queue->lock);
    cp_http_task *task = queue->first;
    queue->first = NULL;
    bool open = !queue->closed;
    pthread_mutex_unlock(&queue->lock);
    while (task) {
        cp_http_task *next = task->next;
        task->run(task->context);
        task = next;
    }
    return open;
}
