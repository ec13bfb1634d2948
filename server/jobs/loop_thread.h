/* A thread that runs an event loop of its own, and so whatever is posted to its mailbox, in order. */
#ifndef CUTPLAN_SERVER_JOBS_LOOP_THREAD_H
#define CUTPLAN_SERVER_JOBS_LOOP_THREAD_H

#include "proto/base/fault.h"
#include "server/jobs/mailbox.h"

typedef struct cp_loop_thread {
    uv_loop_t loop;
    cp_mailbox mailbox;
    pthread_t thread;
    cp_letter last;
    bool ready, started;
} cp_loop_thread;

/* Between these two, the caller may add handles to the loop. */
bool cp_loop_thread_init(cp_loop_thread *thread, cp_fault *fault);
bool cp_loop_thread_start(cp_loop_thread *thread, cp_fault *fault);
/* Once nothing more can be posted: delivers what has been, closes every handle and ends the thread. It may
 * follow a failure, or be given all zeros. */
void cp_loop_thread_finish(cp_loop_thread *thread);

#endif
