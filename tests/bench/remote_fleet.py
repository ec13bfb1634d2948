"""A coordinator, a NATS server and workers of the remote benchmark's own, on loopback."""

import contextlib
import http.client
import json
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from load_daemon import Daemon, wait_until
from workspace import ROOT, program

Json = dict[str, Any]


def logged(log: Path, pattern: str) -> str:
    """The pattern's group, once the log has it."""
    wait_until(lambda: log.exists() and re.search(pattern, log.read_text(encoding="utf-8")))
    return str(re.findall(pattern, log.read_text(encoding="utf-8"))[0])


def processor_seconds(pid: int) -> float:
    """Of the threads that are alive, to the nanosecond."""
    tasks = Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(task.read_text(encoding="utf-8").split()[0]) for task in tasks) / 1e9


class Fleet:
    def __init__(self, daemon: Daemon, nats_pid: int) -> None:
        self.daemon, self._nats_pid = daemon, nats_pid
        self._connection = http.client.HTTPConnection(logged(daemon.log, r"serving HTTP on http://(\S+)/ "))

    def call(self, method: str, request: Json) -> Json:
        headers = {"Content-Type": "application/json"}
        self._connection.request("POST", f"/cutplan.v1.PlannerService/{method}", json.dumps(request), headers)
        response = self._connection.getresponse()
        reply: Json = json.load(response)
        if response.status != 200:
            raise RuntimeError(reply["message"])
        return reply

    def processor_seconds(self) -> tuple[float, float]:
        """The coordinator's, and NATS's."""
        return processor_seconds(self.daemon.process.pid), processor_seconds(self._nats_pid)

    def wait_for(self, running: int) -> None:
        while (server := self.call("GetServer", {})).get("queuedJobCount") or server.get(
            "runningJobCount", 0
        ) != running:
            time.sleep(0.1)


@contextlib.contextmanager
def running(command: Sequence[object], log: Path) -> Iterator[int]:
    with log.open("w", encoding="utf-8") as stderr, subprocess.Popen(
        list(map(str, command)), stderr=stderr
    ) as process:
        try:
            yield process.pid
        finally:
            process.terminate()


@contextlib.contextmanager
def fleet(local: int = 0, remote: Sequence[int] = (), pinned: bool = True) -> Iterator[Fleet]:
    """`remote` gives each worker's number of slots. Pinned, each worker has one core."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        server = [ROOT / "tests" / "unpacked", "nats-server", "/usr/sbin/nats-server"]
        nats = stack.enter_context(
            running([*server, "-a", "127.0.0.1", "-p", -1, "-js", "-sd", folder], folder / "nats.log")
        )
        url = "nats://" + logged(folder / "nats.log", r"(?s)client connections on (\S+).*Server is ready")
        daemon = Daemon(folder, local, ["--http", "127.0.0.1:0", *(["--nats", url] if remote else [])])
        stack.callback(daemon.stop)
        cores = sorted(os.sched_getaffinity(0))
        for index, slots in enumerate(remote):
            log = folder / f"worker-{index}.log"
            pin = ["taskset", "-c", cores[index % len(cores)]] if pinned else []
            stack.enter_context(
                running([*pin, program("cutpland"), "--worker", "--nats", url, "--workers", slots], log)
            )
            logged(log, "(accepted this worker)")
        yield Fleet(daemon, nats)
