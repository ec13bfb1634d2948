"""Runs a command, and writes its exit code, wall time and peak memory to a file as one line.

usage: stopwatch.py REPORT PATIENCE_SECONDS PROGRAM [ARGUMENT...]

Linux starts a child's peak memory at its parent's. So measured commands descend from this process,
which stays at a few megabytes, and not from a benchmark that holds problems and results.
"""

import os
import signal
import sys
import time


def main(report: str, patience: str, *command: str) -> None:
    began = time.perf_counter()
    child = os.posix_spawn(command[0], command, os.environ)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the child, whose end is awaited.
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, float(patience))
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - began
    signal.setitimer(signal.ITIMER_REAL, 0)
    with open(report, "w", encoding="utf-8") as file:
        print(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss * 1024, file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
