"""What the daemon tells Prometheus."""

import subprocess

from api import ROOT
from networks import square
from programs import refused
from web import HTTP, call, fetch, get, metrics


def test_metrics_count_what_was_done_and_pass_promtool(start_daemon, large_problem):
    daemon = start_daemon(workers=1, arguments=HTTP)
    solved = [daemon.solve(square(k)) for k in (1, 2, 9)]
    running = daemon.start_long_job(large_problem)
    for _ in range(2):
        daemon.submit(square())
    with refused("NOT_FOUND"):
        daemon.delete("999")
    call(daemon, "DeleteJob", {"id": "999"})
    call(daemon, "DeleteJob", {"id": 999})
    fetch(daemon, "/nothing")

    expected = {
        "cutplan_queued_jobs": 2,
        "cutplan_running_jobs": 1,
        "cutplan_workers": 1,
        "cutplan_busy_workers": 1,
        'cutplan_solves_total{outcome="optimal"}': 2,
        'cutplan_solves_total{outcome="infeasible"}': 1,
        'cutplan_solves_total{outcome="cancelled"}': 0,
        "cutplan_solve_duration_seconds_sum": sum(job.result.stats.seconds for job in solved),
        'cutplan_solve_duration_seconds_bucket{le="+Inf"}': 3,
        "cutplan_queue_wait_seconds_count": 3,
        'cutplan_calls_total{method="SubmitJob",code="ok"}': 6,
        'cutplan_calls_total{method="DeleteJob",code="not_found"}': 2,
        'cutplan_calls_total{method="DeleteJob",code="invalid_argument"}': 1,
        'cutplan_calls_total{method="other",code="unimplemented"}': 1,
        'cutplan_call_duration_seconds_count{method="SubmitJob"}': 6,
        'cutplan_design_gap_ratio_bucket{le="0.001"}': 2,
        "cutplan_database_size_bytes": daemon.sql(
            "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        )[0][0],
    }
    found = metrics(daemon)
    assert {name: found[name] for name in expected} == expected
    server = call(daemon, "GetServer", {}).json
    assert (server["queuedJobCount"], server["runningJobCount"], server["workerCount"]) == ("2", 1, 1)

    promtool = [ROOT / "tests" / "unpacked", "prometheus", "/usr/bin/promtool", "check", "metrics"]
    done = subprocess.run(promtool, input=get(daemon, "/metrics"), capture_output=True)
    assert done.returncode == 0, done.stderr
    daemon.cancel(running.id)
    daemon.wait(running.id)
    assert metrics(daemon)['cutplan_solves_total{outcome="cancelled"}'] == 1
