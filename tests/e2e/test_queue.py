"""Priorities, the queue limit, submitters, the memory budget and retention."""

import pytest
from api import jobs, planner
from networks import square
from programs import PATIENCE, refused, submission, wait_until


def sweep_of(daemon, **fields):
    return daemon.sweep(problem=square(), parameter="SWEEP_PARAMETER_K", values=[1, 2], **fields)


def test_higher_priority_starts_first_and_ties_go_to_the_oldest(paused, start_daemon, write):
    sweep = [point.job_id for point in sweep_of(paused).points]
    low = paused.cutplan("submit", write(square()), "--priority", "-5").stdout.strip()
    first, high, second = (paused.submit(square(), priority=each).id for each in (0, 7, 0))
    assert "-5" in paused.cutplan("get", low).stdout
    paused.stop()
    daemon = start_daemon(workers=1)
    daemon.wait(low)
    started = [str(job_id) for (job_id,) in daemon.sql("SELECT id FROM jobs ORDER BY start_time")]
    assert started == [high, first, second, *sweep, low]
    assert daemon.rerun(sweep[0]).options.priority == 0
    assert daemon.rerun(low, options={"priority": 3}).options.priority == 3
    assert sweep_of(daemon, options={"priority": 0}).points[0].job.options.priority == 0


@pytest.mark.parametrize("priority", ["high", "-", "2147483648", "-2147483649"])
def test_a_priority_is_32_bits(refuser, write, priority):
    assert "--priority" in refuser.cutplan("submit", write(square()), "--priority", priority, expect=2).stderr


def test_a_full_queue_refuses_all_but_retries(start_daemon):
    daemon = start_daemon(workers=0, arguments=["--queue-limit", 2])
    first = daemon.submit(square(), request_id="a")
    with refused("RESOURCE_EXHAUSTED", "the limit is 2"):
        sweep_of(daemon)
    second = daemon.submit(square())
    with refused("RESOURCE_EXHAUSTED", "the limit is 2"):
        daemon.submit(square())
    assert daemon.submit(square(), request_id="a") == first
    daemon.cancel(first.id)
    daemon.delete(second.id)
    sweep = sweep_of(daemon, requestId="s")
    assert sweep_of(daemon, requestId="s") == sweep
    with refused("RESOURCE_EXHAUSTED"):
        daemon.rerun(first.id)
    assert daemon.sql("SELECT length FROM queue") == [(2,)]


def test_only_its_submitter_or_an_admin_cancels_a_job(start_daemon, write):
    roles = {"ann": "submit", "bob": "submit", "eve": "admin"}
    tokens = write("".join(f"{name} {role} {name * 12}\n" for name, role in roles.items()).encode(), "tokens")
    tokens.chmod(0o600)
    daemon = start_daemon(workers=0, arguments=["--tokens", tokens])

    def call(name, method, request):
        return method(request, metadata=[("authorization", f"Bearer {name * 12}")], timeout=PATIENCE)

    for name in ("ann", "eve"):
        job = call("ann", daemon.stub.SubmitJob, submission(square()))
        assert job.submitter == "ann"
        request = planner.CancelJobRequest(id=job.id)
        with refused("PERMISSION_DENIED", "submitter"):
            call("bob", daemon.stub.CancelJob, request)
        assert call(name, daemon.stub.CancelJob, request).state == jobs.JOB_STATE_CANCELLED
    assert daemon.sql("SELECT DISTINCT submitter FROM jobs") == [("ann",)]


def test_a_job_over_its_memory_budget_fails_alone(start_daemon, large_problem):
    daemon = start_daemon(arguments=["--job-memory", 2])
    large, small = daemon.submit(large_problem), daemon.submit(square())
    assert daemon.wait(large.id).error.code == jobs.ERROR_CODE_RESOURCE_EXHAUSTED
    assert daemon.wait(small.id).state == jobs.JOB_STATE_SUCCEEDED


def test_retention_deletes_only_what_ended_long_enough_ago(paused, start_daemon):
    old = [point.job_id for point in sweep_of(paused).points]
    old += [paused.submit(square(k=3)).id for _ in range(70)]
    recent, waiting = (paused.submit(square()).id for _ in range(2))
    for job_id in [*old, recent]:
        paused.cancel(job_id)
    paused.stop()
    long_ago = "2001-01-01T00:00:00.000000Z"
    paused.sql("UPDATE jobs SET create_time = ?", long_ago)
    paused.sql("UPDATE sweeps SET create_time = ?", long_ago)
    paused.sql("UPDATE jobs SET end_time = ? WHERE id < ?", long_ago, int(recent))

    def left(daemon):
        return [job.id for job in daemon.list(page_size=100).jobs]

    for arguments, kept in (
        ([], [waiting, recent, *reversed(old)]),
        (["--retention", "30d"], [waiting, recent]),
        (["--retention", "1s"], [waiting]),
    ):
        daemon = start_daemon(workers=0, arguments=arguments)
        wait_until(lambda daemon=daemon, kept=kept: left(daemon) == kept)
        daemon.stop()
    assert daemon.sql("SELECT (SELECT count(*) FROM sweeps), (SELECT count(*) FROM problems)") == [(0, 1)]
