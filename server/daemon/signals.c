#include "server/daemon/signals.h"

#include "server/daemon/notify.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static sigset_t stop_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    return signals;
}

void cp_signals_block(void)
{
    const sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    /* A closed log or a file-size limit is an error for the write that meets it, and no reason to die. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void cp_signals_await(const cp_log *log)
{
    const sigset_t signals = stop_signals();
    siginfo_t received = {0};
    cp_notify(log, "READY=1");
    while (sigwaitinfo(&signals, &received) < 0 && errno == EINTR)
        continue;
    /* A worker that is refused signals itself. */
    cp_log_write(log, CP_LOG_INFO, "stopping: %s",
                 received.si_pid == getpid() ? "it cannot go on" : strsignal(received.si_signo));
    cp_notify(log, "STOPPING=1");
}
