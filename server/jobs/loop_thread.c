#include "server/jobs/loop_thread.h"

#include <string.h>

bool cp_loop_thread_init(cp_loop_thread *thread, cp_fault *fault)
{
    *thread = (cp_loop_thread){0};
    const int status = uv_loop_init(&thread->loop);
    if (status != 0)
        return CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED, "cannot make an event loop: %s",
                       uv_strerror(status));
    cp_mailbox_init(&thread->mailbox, &thread->loop);
    thread->ready = true;
    return true;
}

static void *run(void *loop)
{
    uv_run(loop, UV_RUN_DEFAULT);
    return NULL;
}

bool cp_loop_thread_start(cp_loop_thread *thread, cp_fault *fault)
{
    const int status = pthread_create(&thread->thread, NULL, run, &thread->loop);
    thread->started = status == 0;
    return status == 0 ||
           CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED, "cannot start a thread: %s", strerror(status));
}

static void close_handle(uv_handle_t *handle, void *unused)
{
    (void)unused;
    if (!uv_is_closing(handle))
        uv_close(handle, NULL);
}

static void close_all(void *context)
{
    cp_loop_thread *thread = context;
    cp_mailbox_close(&thread->mailbox);
    uv_walk(&thread->loop, close_handle, NULL);
}

void cp_loop_thread_finish(cp_loop_thread *thread)
{
    if (!thread->ready)
        return;
    thread->last = (cp_letter){.deliver = close_all, .context = thread};
    cp_mailbox_post(&thread->mailbox, &thread->last);
    if (thread->started)
        pthread_join(thread->thread, NULL);
    else
        run(&thread->loop);
    uv_loop_close(&thread->loop);
    thread->ready = false;
}
