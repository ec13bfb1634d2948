"""A request past a limit is refused before it is unpacked, and one at the limit is accepted."""

import pytest
from api import planner
from networks import square
from programs import PATIENCE, cutplan, refused, submission


def field(number, payload=b""):
    """A length-prefixed field. Encoding by hand makes millions of them cheap."""
    size, prefix = len(payload), [number << 3 | 2]
    while size >= 0x80:
        prefix.append(size & 0x7F | 0x80)
        size >>= 7
    return bytes([*prefix, size]) + payload


def nest(numbers, payload):
    for number in reversed(numbers):
        payload = field(number, payload)
    return payload


def call(daemon, method, request):
    return daemon.channel.unary_unary(f"/cutplan.v1.PlannerService/{method}")(request, timeout=PATIENCE)


@pytest.mark.parametrize(
    "method, parents, number, name, limit",
    [
        ("SubmitJob", [1, 2], 1, "problem.topology.nodes", 100_000),
        ("SubmitJob", [1, 2], 2, "problem.topology.links", 1_000_000),
        ("SubmitJob", [1, 2, 2], 8, "problem.topology.links[0].risk_groups", 1000),
        ("ListJobs", [], 5, "labels", 64),
        ("CheckDesign", [], 4, "link_ids", 1_000_000),
        ("RerunJob", [2], 3, "changes.remove_node_ids", 100_000),
        ("RerunJob", [2], 4, "changes.add_nodes", 100_000),
        ("RerunJob", [2], 6, "changes.forbid_link_ids", 1_000_000),
    ],
)
def test_one_item_too_many_is_refused(refuser, method, parents, number, name, limit):
    with refused("INVALID_ARGUMENT", f"{name}: there are too many, and the limit is {limit}"):
        call(refuser, method, nest(parents, field(number) * (limit + 1)))


def test_thirty_million_empty_links_are_refused_before_they_are_unpacked(refuser):
    """Only the check of the wire says "too many": validation, after unpacking, gives the count."""
    with refused("INVALID_ARGUMENT", "problem.topology.links: there are too many"):
        call(refuser, "SubmitJob", nest([1, 2], field(2) * 30_000_000))


def test_lists_that_are_each_within_their_limit_cannot_add_up(refuser):
    with refused("RESOURCE_EXHAUSTED", "too many messages"):
        call(refuser, "SubmitSweep", field(5) * 2_000_001)
    with refused("RESOURCE_EXHAUSTED", "too many values"):
        call(refuser, "SubmitSweep", field(4, bytes(12_000_001)))


def test_a_request_at_the_small_limits_is_accepted(paused):
    request = submission(square(), labels={str(i): "x" * 1024 for i in range(64)})
    request.problem.topology.links[0].risk_groups.extend(str(i) for i in range(1000))
    request.problem.failure_model.flexible.p = request.problem.failure_model.flexible.q = 1000
    assert paused.stub.SubmitJob(request, timeout=PATIENCE).id
    request.problem.failure_model.flexible.q = 1001
    with refused("INVALID_ARGUMENT", "flexible.q", "1000"):
        paused.stub.SubmitJob(request, timeout=PATIENCE)


@pytest.mark.release_only
def test_the_largest_problem_is_accepted(paused):
    nodes = b"".join(field(1, field(1, b"%d" % i)) for i in range(100_000))
    link = submission(square()).problem.topology.links[0]
    link.id, link.source, link.target = "", "0", "1"
    rest = link.SerializeToString()
    links = b"".join(field(2, field(1, b"%d" % i) + rest) for i in range(1_000_000))
    problem = submission(square()).problem
    problem.ClearField("topology")
    call(paused, "SubmitJob", field(1, field(2, nodes + links) + problem.SerializeToString()))
    assert len(paused.stub.ListJobs(planner.ListJobsRequest(), timeout=PATIENCE).jobs) == 1


def test_deeply_nested_json_is_refused(write):
    path = write(b'{"topology": ' + b"[" * 100_000)
    assert "depth" in cutplan("solve", path, expect=2).stderr
