"""A daemon of the load benchmark's own, on loopback."""

import contextlib
import json
import re
import sqlite3
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from networks import generate
from workspace import program

PATIENCE = 600.0


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("gave up waiting for the daemon")
        time.sleep(0.1)


class Daemon:
    def __init__(self, folder: Path, workers: int, more_flags: Sequence[str] = ()) -> None:
        self._workers, self._cutplan = workers, program("cutplan")
        self._database, self._hard, log = folder / "load.db", folder / "hard.json", folder / "log"
        self._hard.write_text(json.dumps(generate("capacity", 600, 0)), encoding="utf-8")
        flags = ["--listen", "127.0.0.1:0", "--workers", str(workers), "--queue-limit", "0", *more_flags]
        with log.open("w", encoding="utf-8") as stderr:
            self.process = subprocess.Popen(
                [program("cutpland"), "--db", self._database, *flags], stderr=stderr
            )
        wait_until(
            lambda: "listening on" in log.read_text(encoding="utf-8") or self.process.poll() is not None
        )
        found = re.search(r"listening on (\S+) ", log.read_text(encoding="utf-8"))
        if not found:
            raise RuntimeError(log.read_text(encoding="utf-8"))
        self.address, self.log = found[1], log

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait()

    def cutplan(self, *arguments: str) -> str:
        command = [str(self._cutplan), *arguments, "--server", self.address]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()

    def count(self, condition: str) -> int:
        with contextlib.closing(sqlite3.connect(f"file:{self._database}?mode=ro", uri=True)) as connection:
            return int(connection.execute(f"SELECT count(*) FROM jobs WHERE {condition}").fetchone()[0])

    def megabytes(self) -> float:
        """Resident memory that is the daemon's own, and not pages of files."""
        status = Path(f"/proc/{self.process.pid}/status").read_text(encoding="utf-8")
        return int(status.split("RssAnon:")[1].split()[0]) / 1024

    def drain(self) -> None:
        wait_until(lambda: self.count("state IN ('QUEUED', 'RUNNING')") == 0)

    @contextlib.contextmanager
    def busy(self) -> Iterator[list[str]]:
        """Gives every worker a job that it will not finish, and yields their ids."""
        jobs = [self.cutplan("submit", str(self._hard), "--time-limit", "3600") for _ in range(self._workers)]
        wait_until(lambda: self.count("state = 'RUNNING'") == self._workers)
        yield jobs
        for job in jobs:
            self.cutplan("cancel", job)
