"""A bad request names its fault and stores nothing."""

import math

import pytest
from api import jobs, planner
from networks import square
from programs import PATIENCE, refused, submission

LINK = "problem.topology.links[1]"
NODE = "problem.topology.nodes[1]"
MODEL = "problem.failure_model"


def change(request, path, value):
    """Sets, or with None clears, the field at a path such as "a.b[1].c"."""
    *steps, field = path.replace("[", ".").replace("]", "").split(".")
    for step in steps:
        request = request[int(step)] if step.isdigit() else getattr(request, step)
    if value is None:
        request.ClearField(field)
    elif isinstance(value, list):
        getattr(request, field).extend(value)
    elif isinstance(value, dict):
        getattr(request, field).update(value)
    else:
        setattr(request, field, value)


def submit_bytes(daemon, data, method="SubmitJob"):
    return daemon.channel.unary_unary(f"/cutplan.v1.PlannerService/{method}")(data, timeout=PATIENCE)


@pytest.fixture(autouse=True)
def nothing_is_stored(refuser):
    yield
    assert refuser.sql("SELECT (SELECT count(*) FROM jobs), (SELECT count(*) FROM problems)") == [(0, 0)]


@pytest.mark.parametrize(
    "path, value, phrase",
    [
        (f"{LINK}.id", "AB", '(link "AB"): repeats the id of links[0]'),
        (f"{LINK}.id", "", "is required"),
        (f"{LINK}.source", "Z", '(link "BC"): there is no node "Z"'),
        (f"{LINK}.target", "Z", '(link "BC"): there is no node "Z"'),
        (f"{LINK}.target", "", '(link "BC"): is required'),
        (f"{LINK}.target", "B", '(link "BC"): joins node "B" to itself'),
        (f"{LINK}.source", "B\0hidden", '(link "BC"): must not hold a NUL'),
        (f"{LINK}.cost", -1, '(link "BC"): must be from 0 to 1e+18, not -1'),
        (f"{LINK}.cost", math.nan, '(link "BC"): must be from 0 to 1e+18, not NaN'),
        (f"{LINK}.cost", math.inf, "not Infinity"),
        (f"{LINK}.cost", 2e18, "not 2e+18"),
        (f"{LINK}.risk_groups", ["duct", ""], '[1] (link "BC"): must not be empty'),
        (f"{NODE}.id", "A", '(node "A"): repeats the id of nodes[0]'),
        (f"{NODE}.id", "", "is required"),
        pytest.param(f"{NODE}.name", "x" * 1025, '(node "B"): is 1025 bytes long', id="long name"),
        (f"{NODE}.position.latitude", 91, '(node "B"): must be from -90 to 90'),
        (f"{NODE}.position.longitude", -181, "must be from -180 to 180"),
        (f"{NODE}.point.x", math.nan, "must be a finite number"),
        ("problem.topology.nodes", None, "at least one node"),
        ("problem.topology", None, "is required"),
        ("problem", None, "is required"),
        (MODEL, None, "one of capacity, flexible and small_cuts is required"),
        (f"{MODEL}.capacity.k", 0, "must be from 1"),
        (f"{MODEL}.flexible.p", 0, "must be from 1 to 1000"),
        (f"{MODEL}.small_cuts.threshold", 0, "must be from 1"),
        (f"{MODEL}.small_cuts.covers", 3, "must be 1 or 2"),
        (f"{MODEL}.outages.min_capacity", 5, "has no effect without each_link"),
        ("options.time_limit_seconds", -1, "not -1"),
        ("options.time_limit_seconds", math.nan, "not NaN"),
        ("options.gap", 5, "below 1"),
        ("options.threads", 5000, "at most 1024"),
        ("options.method", 99, "99 is not a known value"),
        ("options.method", jobs.METHOD_REDUCTION, "flexible"),
        ("labels", {"": "x"}, "a key must not be empty"),
        ("labels", {str(i): "x" for i in range(65)}, "the limit is 64"),
    ],
)
def test_a_bad_field_is_named(refuser, path, value, phrase):
    request = submission(square())
    change(request, path, value)
    with refused("INVALID_ARGUMENT", path, phrase):
        refuser.stub.SubmitJob(request, timeout=PATIENCE)


def test_a_fault_deep_in_a_large_problem_is_named(refuser, large_problem):
    request = submission(large_problem)
    request.problem.topology.links[9000].cost = -2
    with refused("INVALID_ARGUMENT", 'links[9000].cost (link "L9000")'):
        refuser.stub.SubmitJob(request, timeout=PATIENCE)


def test_text_that_is_not_utf8_is_refused(refuser):
    request = submission(square())
    request.problem.topology.nodes[1].name = "Zurich"
    with refused("INVALID_ARGUMENT", f'{NODE}.name (node "B"): is not valid UTF-8'):
        submit_bytes(refuser, request.SerializeToString().replace(b"Zurich", b"Z\xfcrich"))


def test_a_requirement_from_a_newer_client_is_not_ignored(refuser):
    request = submission(square())
    request.problem.failure_model.MergeFromString(bytes([15 << 3, 1]))
    with refused("INVALID_ARGUMENT", MODEL, "no field number 15"):
        refuser.stub.SubmitJob(request, timeout=PATIENCE)


def test_a_truncated_request_is_refused(refuser):
    with refused("INVALID_ARGUMENT", "not a well-formed SubmitJobRequest"):
        submit_bytes(refuser, submission(square()).SerializeToString()[:40])


def test_a_request_over_64_mib_is_refused(refuser):
    with refused("RESOURCE_EXHAUSTED"):
        submit_bytes(refuser, bytes((64 << 20) + 1))


def test_an_unknown_method_is_unimplemented(refuser):
    with refused("UNIMPLEMENTED", "Nothing"):
        submit_bytes(refuser, b"", "Nothing")


def test_every_method_of_the_proto_is_served(refuser):
    for method in planner.DESCRIPTOR.services_by_name["PlannerService"].methods:
        with refused("INVALID_ARGUMENT", f"not a well-formed {method.input_type.name}"):
            submit_bytes(refuser, b"\xff", method.name)


@pytest.mark.parametrize("call", ["get", "wait", "cancel", "delete", "get_problem"])
def test_an_id_must_be_given_and_known(refuser, call):
    with refused("INVALID_ARGUMENT", "id: is required"):
        getattr(refuser, call)("")
    for unknown in ("7", "0", "-1", "9" * 30, "1' OR '1'='1"):
        with refused("NOT_FOUND", f'"{unknown}"'):
            getattr(refuser, call)(unknown)
