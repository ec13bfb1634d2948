"""Backing up and restoring."""

import resource
from concurrent.futures import ThreadPoolExecutor

import pytest
from api import jobs, planner
from networks import square
from programs import PATIENCE, cutplan, query, refused


def back_up(daemon, path):
    return daemon.stub.BackupDatabase(planner.BackupDatabaseRequest(path=str(path)), timeout=PATIENCE)


@pytest.mark.parametrize("direct", [False, True])
def test_a_copy_of_a_busy_database_restores(daemon, start_daemon, tmp_path, direct):
    solved = daemon.solve(square())
    source = ["--db", daemon.database] if direct else ["--server", daemon.address]
    with ThreadPoolExecutor() as pool:
        backup = pool.submit(cutplan, "backup", "copy.db", *source, cwd=tmp_path)
        while not backup.done():
            daemon.solve(square())
    assert "copy.db" in backup.result().stdout
    later = daemon.submit(square())
    daemon.stop()
    (copy,) = tmp_path.glob("copy.db*")
    assert query(copy, "PRAGMA integrity_check") == [("ok",)]

    for path in tmp_path.glob("cutplan.db*"):
        path.unlink()
    copy.rename(daemon.database)
    restored = start_daemon()
    assert restored.get(solved.id) == solved
    assert all(restored.wait(job.id).state == jobs.JOB_STATE_SUCCEEDED for job in restored.list().jobs)
    with refused("NOT_FOUND"):
        restored.get(later.id)


def test_a_backup_replaces_nothing_and_leaves_no_half_file(paused, tmp_path, write):
    taken = write(b"mine", "taken")
    before = {*tmp_path.iterdir()}
    for path, code in (
        (taken, "ALREADY_EXISTS"),
        (paused.database, "ALREADY_EXISTS"),
        (f"{paused.database}-journal", "INVALID_ARGUMENT"),
        ("relative.db", "INVALID_ARGUMENT"),
        (tmp_path / "missing" / "copy.db", "FAILED_PRECONDITION"),
    ):
        with refused(code):
            back_up(paused, path)
    cutplan("backup", tmp_path / "copy.db", "--db", tmp_path / "missing.db", expect=1)
    unlimited = resource.prlimit(paused.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(paused.process.pid, resource.RLIMIT_FSIZE, (20_000, unlimited[1]))
    with refused("UNAVAILABLE", "cannot back up"):
        back_up(paused, tmp_path / "copy.db")
    resource.prlimit(paused.process.pid, resource.RLIMIT_FSIZE, unlimited)
    assert {*tmp_path.iterdir()} == before and taken.read_bytes() == b"mine"
    assert back_up(paused, tmp_path / "copy.db").size_bytes == (tmp_path / "copy.db").stat().st_size
