"""Every version must open the database that each schema version wrote. Never remake one to pass this."""

import shutil

import pytest
from api import ROOT, jobs, results
from networks import assert_meets_capacity, square


@pytest.mark.parametrize("version, worker", [(1, ""), (2, "far")])
def test_a_database_of_each_version_reads_back_and_carries_on(start_daemon, tmp_path, version, worker):
    shutil.copyfile(ROOT / "tests" / "fixtures" / f"schema-{version}.sqlite", tmp_path / "cutplan.db")
    daemon = start_daemon(workers=0)
    stored = [daemon.get(job.id) for job in reversed(daemon.list().jobs)]
    states = [jobs.JobState.Name(job.state).removeprefix("JOB_STATE_") for job in stored]
    assert states == ["SUCCEEDED"] * 4 + ["FAILED", "QUEUED", "CANCELLED", "QUEUED"]
    first, rerun, tree, infeasible, failed, interrupted, cancelled, queued = stored
    sizes = [6, 6, 6, 6, 600, 600, 6, 6]
    assert [len(daemon.get_problem(job.problem_id).topology.links) for job in stored] == sizes
    assert_meets_capacity(square(), first.result.design)
    assert daemon.submit(square(), labels={"study": "2031"}, request_id="first").id == first.id
    assert (rerun.parent_job_id, rerun.options.priority, rerun.result.design.cost) == (first.id, 2, 10)
    assert [point.job_id for point in daemon.get_sweep(tree.sweep_id).points] == [tree.id, infeasible.id]
    assert (first.worker, interrupted.worker) == (worker, "")
    assert tree.result.design.cost == 6
    assert infeasible.result.status == results.DESIGN_STATUS_INFEASIBLE and infeasible.result.witness.node_ids
    assert failed.error.code == jobs.ERROR_CODE_INTERNAL and failed.attempt_count == 3
    assert interrupted.attempt_count == 1 and cancelled.cancel_requested
    daemon.stop()
    assert start_daemon().wait(queued.id).result.design.cost == 10
    assert daemon.sql("PRAGMA integrity_check") == [("ok",)]
