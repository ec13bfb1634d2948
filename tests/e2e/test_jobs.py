"""A job's way from submission to its result."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from api import jobs, planner, results
from networks import assert_meets_capacity, grid, link, problem, spur, square
from programs import refused, submission


def test_a_problem_comes_back_as_a_certified_design(daemon):
    queued = daemon.submit(square(), labels={"study": "2031", "blank": ""}, seed=2**64 - 1)
    assert queued.state == jobs.JOB_STATE_QUEUED
    assert queued.options == jobs.Options(
        method=jobs.METHOD_BEST, time_limit_seconds=10, threads=1, seed=2**64 - 1
    )

    job = daemon.wait(queued.id)
    assert job.state == jobs.JOB_STATE_SUCCEEDED
    assert (job.problem_name, dict(job.labels)) == ("square", {"study": "2031", "blank": ""})
    assert (
        job.create_time.ToMicroseconds() <= job.start_time.ToMicroseconds() <= job.end_time.ToMicroseconds()
    )
    assert job.result.status == results.DESIGN_STATUS_OPTIMAL
    assert job.result.design == results.Design(cost=10, link_ids=["AB", "BC", "CD", "DA"], link_count=4)
    assert job.result.lower_bound == pytest.approx(10)
    assert daemon.get(job.id) == job


def test_round_returns_the_rounded_design_with_its_fractional_solution(daemon):
    network = grid(side=4, seed=2)
    result = daemon.solve(network, method="METHOD_ROUND", timeLimitSeconds=100).result
    assert_meets_capacity(network, result.design)
    assert (result.design.cost, result.design.link_ids) == (result.rounded.cost, result.rounded.link_ids)
    assert result.rounded.cost <= result.rounded.guarantee * result.fractional.objective
    assert result.gap == pytest.approx(1 - result.lower_bound / result.design.cost)

    cost = {each["id"]: each["cost"] for each in network["topology"]["links"]}
    values = result.fractional.values
    assert all(0 < each.value <= 1 for each in values)
    assert result.fractional.objective == pytest.approx(
        sum(cost[each.link_id] * each.value for each in values)
    )

    assert result.stop_reason == results.STOP_REASON_FINISHED
    assert result.stats.solver_version and result.stats.rows > 0 and result.stats.lp_solves > 0
    assert [each.stage for each in result.stats.stages] == results.Stage.values()[1:]
    assert result.stats.history[-1].best_cost == pytest.approx(result.design.cost)


def test_the_basic_view_leaves_out_what_grows_with_the_problem(daemon):
    job = daemon.solve(square())
    basic = daemon.get(job.id, planner.JOB_VIEW_BASIC)
    for field in ("fractional", "rounded", "stats"):
        assert job.result.HasField(field)
        job.result.ClearField(field)
    job.result.design.ClearField("link_ids")
    assert basic == job
    assert [*daemon.list().jobs] == [basic]
    assert [*daemon.watch(job.id, planner.JOB_VIEW_BASIC)] == [basic]


def test_an_infeasible_problem_succeeds_with_a_witness(daemon):
    job = daemon.solve(spur({"capacity": {"k": 400}}))
    assert (job.state, job.result.status) == (jobs.JOB_STATE_SUCCEEDED, results.DESIGN_STATUS_INFEASIBLE)
    assert job.result.witness == results.Witness(
        node_ids=["X"],
        link_ids=["X100", "X200"],
        measure=results.MEASURE_CAPACITY,
        available=300,
        required=400,
    )
    assert not job.result.HasField("design")
    assert not daemon.get(job.id, planner.JOB_VIEW_BASIC).result.HasField("design")


@pytest.mark.parametrize(
    "model, links",
    [
        ({"capacity": {"k": 150}}, ["X200"]),
        ({"flexible": {"p": 1, "q": 1}}, ["X100", "X200"]),
        ({"smallCuts": {"threshold": 500}}, ["X100"]),
        ({"capacity": {"k": 1}, "outages": {"eachLink": True}}, ["X100", "X200"]),
    ],
)
def test_each_model_reaches_the_solver(daemon, model, links):
    assert daemon.solve(spur(model)).result.design.link_ids == links


def test_a_network_that_needs_nothing_has_an_empty_design(daemon):
    lone = problem(["A"], [], {"capacity": {"k": 5}})
    built = problem("AB", [link("L", "A", "B", 9, existing=True)], {"capacity": {"k": 1}})
    for network in (lone, built):
        result = daemon.solve(network).result
        assert result.status == results.DESIGN_STATUS_OPTIMAL
        assert result.HasField("design") and result.design == results.Design()


def test_get_problem_returns_what_was_submitted(paused):
    network = spur({"smallCuts": {"threshold": 5}, "outages": {"eachNode": True}})
    network["topology"]["nodes"][0] |= {"name": "Zürich 東京", "position": {"latitude": 47.4, "longitude": 8.5}}
    network["topology"]["nodes"][1] |= {"point": {}}
    assert paused.get_problem(paused.submit(network).problem_id) == submission(network).problem


def test_a_problem_may_exceed_grpcs_default_message_size(paused):
    links = [link(f"{i:01000}", "A", "B") for i in range(5000)]
    job = paused.submit(problem("AB", links, {"capacity": {"k": 1}}))
    assert paused.get_problem(job.problem_id).ByteSize() > 4 << 20


def test_a_repeated_request_id_gives_the_same_job(daemon):
    first = daemon.solve(square(), request_id="r", labels={"a": "1", "b": "2"})
    again = daemon.submit(square(), request_id="r", labels={"b": "2", "a": "1"}, timeLimitSeconds=10)
    assert (again.id, again.state, again.request_id) == (first.id, jobs.JOB_STATE_SUCCEEDED, "r")
    assert daemon.submit(square()).id != daemon.submit(square()).id


def test_a_request_id_with_other_content_is_refused(paused):
    job = paused.submit(square(), request_id="r")
    for network, changes in ((square(k=1), {}), (square(), {"seed": 1}), (square(), {"labels": {"a": "b"}})):
        with refused("ALREADY_EXISTS", "request_id", f"job {job.id}"):
            paused.submit(network, request_id="r", **changes)
    assert paused.sql("SELECT (SELECT count(*) FROM jobs), (SELECT count(*) FROM problems)") == [(1, 1)]


def test_concurrent_retries_make_one_job_each_and_all_finish(daemon):
    with ThreadPoolExecutor(8) as pool:
        ended = [*pool.map(lambda i: daemon.solve(square(), request_id=f"r{i // 4}"), range(80))]
    assert len({job.id for job in ended}) == len({(job.id, job.request_id) for job in ended}) == 20
    assert daemon.sql("SELECT state, attempt_count, count(*) FROM jobs GROUP BY 1, 2") == [
        ("SUCCEEDED", 1, 20)
    ]


def test_a_glpk_error_fails_that_job_alone(start_daemon, glpk_fault):
    daemon = start_daemon(workers=1, env=glpk_fault("error"))
    network = grid(side=4, seed=2)
    ids = [daemon.submit(network, method="METHOD_ROUND").id for _ in range(2)]
    failed, next_on_that_thread = map(daemon.wait, ids)
    assert (failed.state, failed.error.code) == (jobs.JOB_STATE_FAILED, jobs.ERROR_CODE_INTERNAL)
    assert "GLPK" in failed.error.message and not failed.HasField("result")
    assert next_on_that_thread.state == jobs.JOB_STATE_SUCCEEDED
    assert_meets_capacity(network, next_on_that_thread.result.rounded)


def test_the_log_keeps_names_as_text(paused):
    paused.submit(square() | {"name": "a\nb\x1b[2J%s%n"})
    assert r'"a\u000ab\u001b[2J%s%n"' in paused.log()
