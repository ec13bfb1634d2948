#include "server/jobs/give_way.h"

#include <sched.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    NICER_BY = 15
};

static atomic_uint call_count;

/* On Linux each thread has a priority of its own, and the process's is its main thread's. */
void cp_give_way_begin(void)
{
    setpriority(PRIO_PROCESS, (id_t)gettid(), getpriority(PRIO_PROCESS, (id_t)getpid()) + NICER_BY);
}

/* Whatever its priority, a thread that has the processor may keep it until the scheduler's next tick, which
 * can be 4 ms away. Yielding with no call in sight would only hand the solve's time to other programs. */
void cp_give_way(void)
{
    static _Thread_local unsigned seen;
    const unsigned count = atomic_load_explicit(&call_count, memory_order_relaxed);
    if (count != seen)
        sched_yield();
    seen = count;
}

void cp_give_way_note_call(void)
{
    atomic_fetch_add_explicit(&call_count, 1, memory_order_relaxed);
}
