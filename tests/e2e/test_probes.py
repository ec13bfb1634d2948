"""How the listener serves the standard services: to whom, and through a stop."""

import pytest
from credentials import TOKENS, bearer
from programs import PATIENCE, refused

HEALTH = "/grpc.health.v1.Health"
SERVING, NOT_SERVING = b"\x08\x01", b"\x08\x02"
LIST_SERVICES = b"\x3a\x00"


@pytest.fixture
def guarded(start_daemon, keys):
    return start_daemon(workers=0, arguments=["--tokens", keys / "tokens"])


def test_health_needs_no_token_and_tells_watchers_of_a_stop(guarded):
    assert guarded.channel.unary_unary(f"{HEALTH}/Check")(b"", PATIENCE) == SERVING
    watches = [guarded.channel.unary_stream(f"{HEALTH}/Watch")(b"", PATIENCE) for _ in range(3)]
    assert [next(watch) for watch in watches] == [SERVING] * 3
    watches.pop(1).cancel()
    guarded.process.terminate()
    for watch in watches:
        assert next(watch) == NOT_SERVING
        with refused("UNAVAILABLE", "stopping"):
            next(watch)


@pytest.mark.parametrize("version", ["v1", "v1alpha"])
def test_reflection_needs_any_valid_caller(guarded, version):
    ask = guarded.channel.stream_stream(f"/grpc.reflection.{version}.ServerReflection/ServerReflectionInfo")
    with refused("UNAUTHENTICATED"):
        [*ask(iter([LIST_SERVICES]), PATIENCE)]
    replies = ask(iter([LIST_SERVICES] * 2), PATIENCE, bearer(TOKENS["read-only"]))
    assert [b"cutplan.v1.PlannerService" in reply for reply in replies] == [True, True]
