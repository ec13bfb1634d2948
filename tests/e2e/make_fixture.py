"""Writes a database with jobs in every state, a sweep, a re-run and remote work to the path given."""

import sys
import tempfile
from pathlib import Path

from api import jobs
from fleet import Fleet
from networks import grid, square
from programs import Daemon, wait_until


def keep_busy(daemon, request_id):
    job = daemon.submit(grid(side=10, seed=1), timeLimitSeconds=3600, request_id=request_id)
    wait_until(lambda: daemon.get(job.id).state == jobs.JOB_STATE_RUNNING)


def add_successes(daemon):
    first = daemon.solve(square(), labels={"study": "2031"}, request_id="first")
    daemon.resolve(first.id, options={"priority": 2})
    daemon.wait_for_sweep(daemon.sweep(problem=square(), parameter="SWEEP_PARAMETER_K", values=[1, 9]).id)


def make(folder, path):
    fleet = Fleet(folder, lambda **more: Daemon(folder, **more))
    daemon = fleet.coordinator()
    try:
        worker = fleet.worker("far")
        add_successes(daemon)
        worker.stop()
        daemon.stop()
        for _ in range(3):
            daemon = Daemon(folder, workers=1)
            keep_busy(daemon, "crashes")
            daemon.kill()
        daemon = fleet.coordinator()
        daemon.submit(grid(side=10, seed=1), timeLimitSeconds=3600)
        fleet.impostor().claim()
        daemon.cancel(daemon.submit(square()).id)
        daemon.submit(square())
        daemon.cutplan("backup", path)
    finally:
        daemon.stop()
        fleet.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        make(Path(scratch), sys.argv[1])
