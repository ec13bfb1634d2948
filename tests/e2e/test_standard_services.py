"""Health and reflection, as clients with none of cutplan's files see them."""

import json
import os
import subprocess

import pytest
from api import ROOT
from google.protobuf import empty_pb2
from networks import square
from programs import PATIENCE, refused

PLANNER = "cutplan.v1.PlannerService"
SERVING, SERVICE_UNKNOWN = b"\x08\x01", b"\x08\x03"
versions = pytest.mark.parametrize("version", ["v1", "v1alpha"])


def text_field(number, text):
    return bytes([number << 3 | 2, len(text)]) + text.encode()


def buf_curl(daemon, version, path, *arguments):
    words = ["curl", "--protocol=grpc", "--http2-prior-knowledge", f"--reflect-protocol=grpc-{version}"]
    done = subprocess.run(
        [ROOT / "tests" / "buf", *words, *arguments, f"http://{daemon.address}{path}"],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"NO_PROXY": "127.0.0.1"},
        timeout=PATIENCE,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("service", ["", PLANNER])
def test_a_running_daemon_is_healthy(refuser, service):
    check = refuser.channel.unary_unary("/grpc.health.v1.Health/Check")
    assert check(text_field(1, service), timeout=PATIENCE) == SERVING


def test_a_health_check_refuses_an_unknown_service_and_a_large_request(refuser):
    check = refuser.channel.unary_unary("/grpc.health.v1.Health/Check")
    with refused("NOT_FOUND", "nothing"):
        check(text_field(1, "nothing"), timeout=PATIENCE)
    with refused("RESOURCE_EXHAUSTED"):
        check(text_field(1, "") * 2049, timeout=PATIENCE)


@pytest.mark.parametrize("service, status", [("", SERVING), ("nothing", SERVICE_UNKNOWN)])
def test_a_health_watch_answers_and_stays_open(refuser, service, status):
    watch = refuser.channel.unary_stream("/grpc.health.v1.Health/Watch")
    stream = watch(text_field(1, service), timeout=PATIENCE)
    assert next(stream) == status
    assert stream.cancel()


@versions
def test_buf_lists_the_services(refuser, version):
    assert buf_curl(refuser, version, "", "--list-services").split() == [
        PLANNER,
        "grpc.health.v1.Health",
        "grpc.reflection.v1.ServerReflection",
        "grpc.reflection.v1alpha.ServerReflection",
    ]


@versions
def test_buf_calls_methods_that_it_learns_by_reflection(paused, version):
    request = json.dumps({"problem": square()})
    job = json.loads(buf_curl(paused, version, f"/{PLANNER}/SubmitJob", "-d", request))
    assert job["state"] == "JOB_STATE_QUEUED"
    assert paused.get(job["id"]).problem_id == job["problemId"]
    assert json.loads(buf_curl(paused, version, "/grpc.health.v1.Health/Check")) == {"status": "SERVING"}


@versions
def test_a_question_with_no_answer_does_not_end_the_stream(refuser, version):
    files, extensions, error = 4, 5, 7
    exchanges = [
        (text_field(3, "nothing.proto"), error),
        (text_field(3, "cutplan/v1/job.proto"), files),
        (text_field(4, "cutplan.v1.Job.nothing"), error),
        (text_field(4, "cutplan.v1.Job.state"), files),
        (text_field(4, "cutplan.v1.JOB_STATE_QUEUED"), files),
        (text_field(4, f"grpc.reflection.{version}.ServerReflection.ServerReflectionInfo"), files),
        (text_field(5, ""), error),
        (text_field(6, "cutplan.v1.Job"), extensions),
        (text_field(6, "cutplan.v1.Job.state"), error),
        (b"", error),
    ]
    ask = refuser.channel.stream_stream(
        f"/grpc.reflection.{version}.ServerReflection/ServerReflectionInfo",
        response_deserializer=empty_pb2.Empty.FromString,
    )
    replies = ask((question for question, _ in exchanges), timeout=PATIENCE)
    kinds = [max(field.field_number for field in reply.UnknownFields()) for reply in replies]
    assert kinds == [kind for _, kind in exchanges]
