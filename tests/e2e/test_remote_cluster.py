"""Remote workers on a NATS cluster of three."""

import contextlib
import json
import socket

import pytest
from fleet import Impostor, Nats
from networks import assert_meets_capacity, grid, square
from programs import wait_until

pytestmark = pytest.mark.release_only

HARD = grid(side=14, seed=2)


@pytest.fixture
def start_server(tmp_path):
    """Starts server a, b or c. Put before `fleet` in a test's arguments, its servers outlast the workers."""
    with contextlib.ExitStack() as stack:
        ports = {
            name: stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
            for name in "abc"
        }
    routes = ", ".join(f'"nats://127.0.0.1:{port}"' for port in ports.values())
    started = []

    def start(name):
        (tmp_path / name).mkdir()
        peers = f'cluster {{name: three, listen: "127.0.0.1:{ports[name]}", routes: [{routes}]}}'
        started.append(Nats(tmp_path / name, f"server_name: {name}\njetstream {{}}\n{peers}"))
        return started[-1]

    yield start
    for server in started:
        server.kill()


def ask(server, subject, request=None):
    """JetStream's answer. While it elects a leader, it gives errors or none."""

    def attempt():
        with contextlib.closing(Impostor(server, patience=1)) as client, contextlib.suppress(TimeoutError):
            client.publish(f"$JS.API.{subject}", json.dumps(request).encode() if request else b"")
            answer = json.loads(client.receive()[1])
            return "error" not in answer and answer

    return wait_until(attempt)


def test_a_coordinator_waits_for_a_cluster_to_form(start_server, fleet):
    fleet.nats = start_server("a")
    daemon = fleet.coordinator()
    fleet.worker()
    job = daemon.submit(square())
    start_server("b"), start_server("c")
    assert daemon.wait(job.id).worker == "w"


def test_a_replicated_stream_outlasts_its_leader(start_server, fleet):
    servers = {name: start_server(name) for name in "abc"}
    fleet.nats = servers["a"]
    stream = {"name": "cutplan", "subjects": ["cutplan.offers"], "retention": "workqueue", "num_replicas": 3}
    ask(fleet.nats, "STREAM.CREATE.cutplan", stream)
    url = ",".join(server.url for server in servers.values())
    daemon = fleet.coordinator(url=url)
    fleet.worker("first", url), fleet.worker("second", url)
    long = daemon.start_long_job(HARD)

    servers[ask(fleet.nats, "CONSUMER.INFO.cutplan.workers")["cluster"]["leader"]].kill()
    for job in [daemon.submit(square()) for _ in range(20)]:
        assert_meets_capacity(square(), daemon.wait(job.id).result.design)
    daemon.cancel(long.id)
    assert_meets_capacity(HARD, daemon.wait(long.id).result.design)
    assert daemon.sql("SELECT max(attempt_count) FROM jobs") == [(1,)]
