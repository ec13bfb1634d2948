"""The HTTP front: Connect, the plain routes, and streams."""

import base64
import contextlib
import json
import os
import resource
import subprocess
import time
from pathlib import Path
from urllib.parse import quote

import pytest
from api import ROOT, jobs, planner
from networks import square
from programs import PATIENCE, Daemon, run, submission, wait_until
from web import JSON, RPC, answer, assert_error, curl, envelope, fetch, opened, read_envelope, read_event
from web import send_raw

HOSTILE = '<img src=x>\r\n\r\nevent: end\ndata: "\\'
PROTO = {"Content-Type": "application/proto"}
STREAM = {"Content-Type": "application/connect+json"}


@pytest.fixture(scope="module")
def queue(tmp_path_factory):
    """A daemon whose jobs stay queued."""
    daemon = Daemon(tmp_path_factory.mktemp("queue"), workers=0)
    yield daemon
    daemon.stop()


def sockets(daemon):
    return sum(path.is_socket() for path in Path(f"/proc/{daemon.process.pid}/fd").iterdir())


def test_unary_calls_by_post_and_get_in_json_and_binary(queue):
    job = answer(fetch(queue, RPC + "SubmitJob", json.dumps({"problem": square()}), JSON))
    request = planner.GetJobRequest(id=job["id"]).SerializeToString()
    query = base64.urlsafe_b64encode(request).decode().rstrip("=")
    for reply in (
        fetch(queue, RPC + "GetJob", request, PROTO),
        fetch(queue, f"{RPC}GetJob?connect=v1&encoding=proto&base64=1&message={query}"),
    ):
        assert reply.headers["Content-Type"] == "application/proto"
        assert jobs.Job.FromString(reply.body) == queue.get(job["id"])
    query = quote(json.dumps({"id": job["id"]}))
    assert answer(fetch(queue, f"{RPC}GetJob?encoding=json&message={query}")) == job


def test_a_large_problem_goes_in_and_comes_back(queue, large_problem):
    job = answer(fetch(queue, RPC + "SubmitJob", json.dumps({"problem": large_problem}, indent=4), JSON))
    problem = answer(fetch(queue, RPC + "GetProblem", json.dumps({"id": job["problemId"]}), JSON))
    assert len(problem["topology"]["links"]) == len(large_problem["topology"]["links"])


@pytest.mark.parametrize(
    "path, body, headers, status, code, phrase",
    [
        (RPC + "GetJob", '{"idd": 1}', JSON, 400, "invalid_argument", "idd"),
        (RPC + "GetJob", "{", JSON, 400, "invalid_argument", "line 1"),
        (RPC + "GetJob", b"\xff", PROTO, 400, "invalid_argument", ""),
        (RPC + "GetJob", "{}", {}, 415, "invalid_argument", "application/json"),
        (RPC + "WatchJob", "{}", JSON, 415, "invalid_argument", "application/connect+json"),
        (RPC + "Nothing", "{}", JSON, 404, "unimplemented", "Nothing"),
        (RPC + "DeleteJob?encoding=json&message={}", None, {}, 405, "unimplemented", "POST"),
        (RPC + "GetJob?encoding=proto&base64=1&message=!", None, {}, 400, "invalid_argument", "base64"),
        (RPC + "ListJobs", "{}", JSON | {"Content-Encoding": "br"}, 501, "unimplemented", "identity"),
        (RPC + "ListJobs", "{}", JSON | {"Connect-Protocol-Version": "2"}, 400, "invalid_argument", "be 1"),
        (RPC + "ListJobs", "{}", JSON | {"Connect-Timeout-Ms": "x"}, 400, "invalid_argument", "digits"),
        (RPC + "ListJobs", "{}", JSON | {"Connect-Timeout-Ms": "0"}, 504, "deadline_exceeded", ""),
        (RPC + "ListJobs", "", JSON | {"Content-Length": "67108865"}, 413, "resource_exhausted", "64 MiB"),
        ("/v1/jobs/none", None, {}, 404, "not_found", "none"),
        ("/v1/jobs?colour=red", None, {}, 400, "invalid_argument", '"colour" is unknown'),
        ("/v1/jobs?state=odd", None, {}, 400, "invalid_argument", "state"),
        ("/v1/jobs?pageSize=1&page_size=2", None, {}, 400, "invalid_argument", "twice"),
        ("/v1/jobs?labels.a=%00", None, {}, 400, "invalid_argument", "NUL"),
        ("/%22%0d%0a%ff", None, {}, 404, "not_found", "no path"),
    ],
)
def test_a_bad_request_is_told_why(queue, path, body, headers, status, code, phrase):
    assert_error(fetch(queue, path, body, headers), status, code, phrase)


def test_jobs_are_listed_and_polled(queue):
    job = queue.submit(square(), labels={"a.b": "core team"})
    listed = json.loads(curl(queue, "/v1/jobs?labels.a.b=core+team&state=Queued&pageSize=5"))
    assert listed["jobs"] == [answer(fetch(queue, f"/v1/jobs/{job.id}?view=JOB_VIEW_BASIC"))]
    assert answer(fetch(queue, "/v1/jobs?labels.a.b=core+team&state=failed")) == {}


def test_the_page_and_the_api_have_their_headers(queue):
    for path in ("/", "/healthz", "/v1/jobs"):
        reply = fetch(queue, path, verb="HEAD")
        assert (reply.status, reply.headers["X-Content-Type-Options"]) == (200, "nosniff")
        assert "default-src 'none'" in reply.headers["Content-Security-Policy"]
    assert reply.headers["Cache-Control"] == "no-store"
    page = fetch(queue, "/")
    if b"has no dashboard" not in page.body:
        assert page.headers["Cache-Control"] == "no-cache"
        assert fetch(queue, "/", headers={"If-None-Match": page.headers["ETag"]}).status == 304


def test_events_follow_a_job_to_its_end_and_keep_names_as_text(queue):
    job = queue.submit(square(), labels={"name": HOSTILE})
    path = f"/v1/jobs/{job.id}/events"
    with opened(queue, path) as stream:
        assert read_event(stream)[1]["labels"] == {"name": HOSTILE}
        queue.cancel(job.id)
        assert read_event(stream)[1]["state"] == "JOB_STATE_CANCELLED"
        assert read_event(stream) == ("end", {}) and stream.read() == b""
    assert fetch(queue, path, headers={"Last-Event-ID": "end"}).status == 204
    with opened(queue, "/v1/jobs/none/events") as stream:
        assert [read_event(stream)[0] for _ in range(2)] == ["error", "end"]


def test_a_connect_stream_ends_with_its_error(queue):
    request = envelope(json.dumps({"id": queue.submit(square()).id}).encode())
    with opened(queue, RPC + "WatchJob", request, STREAM | {"Connect-Timeout-Ms": "700"}) as stream:
        assert json.loads(read_envelope(stream)[1])["state"] == "JOB_STATE_QUEUED"
        flags, ending = read_envelope(stream)
        assert (flags, json.loads(ending)["error"]["code"]) == (2, "deadline_exceeded")
    for body in (b"", request[:-1], request * 2):
        assert b"one envelope" in fetch(queue, RPC + "WatchJob", body, STREAM).body


def test_buf_watches_a_solve(daemon):
    job = jobs.Job.FromString(
        fetch(daemon, RPC + "SubmitJob", submission(square()).SerializeToString(), PROTO).body
    )
    words = ["curl", "--protocol=connect", "--schema", ROOT / "proto", "-d", json.dumps({"id": job.id})]
    said = subprocess.check_output(
        [ROOT / "tests" / "buf", *words, f"http://{daemon.http}{RPC}WatchJob"],
        env=os.environ | {"NO_PROXY": "127.0.0.1"},
        timeout=PATIENCE,
    )
    assert b"DESIGN_STATUS_OPTIMAL" in said


def test_clients_that_hang_up_are_let_go_at_once(paused):
    events = f"GET /v1/jobs/{paused.submit(square()).id}/events"
    before = sockets(paused)
    send_raw(paused, events).close()
    upload = ["Content-Type: application/json", "Content-Length: 9999"]
    send_raw(paused, f"POST {RPC}SubmitJob", *upload, body=b"{").close()
    with send_raw(paused, events) as client, client.makefile("rb") as stream:
        assert b"event: job\n" in iter(stream.readline, b"")
    began = time.monotonic()
    wait_until(lambda: sockets(paused) <= before)
    assert time.monotonic() - began < 10, "only a heartbeat or the idle time noticed"


def test_a_thousand_streams_need_no_threads_and_do_not_delay_a_stop(paused):
    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    path = f"/v1/jobs/{paused.submit(square()).id}/events"
    with contextlib.ExitStack() as stack:
        streams = [stack.enter_context(opened(paused, path)) for _ in range(1000)]
        assert {read_event(stream)[0] for stream in streams} == {"job"}
        assert len(os.listdir(f"/proc/{paused.process.pid}/task")) < 200
        stack.enter_context(
            send_raw(paused, f"POST {RPC}ListJobs", "Content-Type: application/json", "Content-Length: 9")
        )
        began = time.monotonic()
        paused.stop()
        assert time.monotonic() - began < 5
        assert {read_event(stream)[1]["code"] for stream in streams} == {"unavailable"}


def test_a_port_is_never_shared(queue, tmp_path):
    done = run("cutpland", "--listen", "127.0.0.1:0", "--http", queue.http, "--db", tmp_path / "db")
    assert done.returncode == 1 and f"{queue.http}: Address already in use" in done.stderr
