"""Who may call over HTTP: roles, TLS, hosts and origins."""

import ssl

import pytest
from credentials import ROLES, TOKENS, bearer, tls_flags
from programs import Daemon, run
from test_access import METHODS, outcome
from web import JSON, RPC, answer, assert_error, envelope, fetch, send_raw

FRIEND = "https://friend.example"


@pytest.fixture(scope="module")
def guarded(tmp_path_factory, keys):
    flags = ["--tokens", keys / "tokens", "--http-host", "plans.example", "--http-origin", FRIEND]
    daemon = Daemon(tmp_path_factory.mktemp("guarded"), workers=0, arguments=flags)
    yield daemon
    daemon.stop()
    assert "secret" not in daemon.log()


@pytest.mark.parametrize("role", [*ROLES, None])
def test_every_method_has_the_same_outcome_as_over_grpc(guarded, role):
    token = bearer(TOKENS.get(role, "wrong"))
    for method in METHODS:
        body, kind = (envelope(b""), "connect+proto") if method == "WatchJob" else (b"", "proto")
        reply = fetch(guarded, RPC + method, body, dict(token) | {"Content-Type": f"application/{kind}"})
        code = outcome(guarded.channel, method, token).lower()
        assert reply.status == 200 if code == "ok" else f'"code":"{code}"'.encode() in reply.body, method


def test_a_stranger_is_refused_before_it_sends_a_body(guarded):
    headers = ["Content-Type: application/json", "Content-Length: 1000000"]
    with send_raw(guarded, f"POST {RPC}SubmitJob", *headers) as client:
        assert client.recv(100).startswith(b"HTTP/1.1 401")
    for path in ("/v1/jobs", "/v1/jobs/a", "/v1/jobs/a/events"):
        assert_error(fetch(guarded, path), 401, "unauthenticated")


@pytest.mark.parametrize(
    "path, headers, flag",
    [
        ("/healthz", {"Host": "localhost:1"}, None),
        ("/healthz", {"Host": "[::1]:1"}, None),
        ("/healthz", {"Host": "Plans.example", "Origin": "https://plans.example"}, None),
        ("/healthz", {"Host": "127.0.0.1.other.example"}, "--http-host"),
        ("/healthz", {"Origin": "null"}, "--http-origin"),
        ("/healthz", {"Origin": "http://127.0.0.1:1"}, "--http-origin"),
        ("/healthz", {"Origin": FRIEND, "Sec-Fetch-Site": "cross-site"}, None),
        ("/healthz", {"Sec-Fetch-Site": "same-site"}, "--http-origin"),
        ("/v1/jobs", {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate"}, "--http-origin"),
        ("/", {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate"}, None),
    ],
)
def test_other_sites_are_kept_out(guarded, path, headers, flag):
    reply = fetch(guarded, path, headers=headers)
    if flag:
        assert_error(reply, 403, "permission_denied", flag)
    else:
        assert reply.status == 200


def test_a_listed_origin_gets_a_preflight(guarded):
    reply = fetch(guarded, RPC + "SubmitJob", headers={"Origin": FRIEND}, verb="OPTIONS")
    assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (204, FRIEND)
    assert "Authorization" in reply.headers["Access-Control-Allow-Headers"]


def test_a_client_certificate_must_be_signed_and_named(start_daemon, keys):
    daemon = start_daemon(workers=0, arguments=[*tls_flags(keys), "--tls-client-ca", keys / "ca.pem"])

    def call(client, method):
        context = ssl.create_default_context(cafile=keys / "ca.pem")
        if client:
            context.load_cert_chain(keys / f"{client}.pem", keys / f"{client}.key")
        return fetch(daemon, RPC + method, "{}", JSON, tls=context)

    assert answer(call("ada", "ListJobs")) == {}
    assert_error(call("ada", "DeleteJob"), 403, "permission_denied", "admin")
    assert_error(call("nameless", "ListJobs"), 401, "unauthenticated")
    for client in (None, "stranger"):
        with pytest.raises((ssl.SSLError, ConnectionError)):
            call(client, "ListJobs")


@pytest.mark.parametrize(
    "flags, code, phrase",
    [
        ("--http 0.0.0.0:0", 2, "--allow-plaintext"),
        ("--http 0.0.0.0:0 --allow-plaintext", 2, "--allow-unauthenticated"),
        ("--http 0.0.0.0:0 --allow-plaintext --allow-unauthenticated", 0, "the role submit"),
        ("--http unix:s", 2, "HOST:PORT or off"),
        ("--http-host a.example:80", 2, "no port"),
        ("--http-origin https://a.example/", 2, "no path"),
    ],
)
def test_settings_are_checked(flags, code, phrase):
    done = run("cutpland", "--check-config", *flags.split())
    assert done.returncode == code and phrase in (done.stderr if code else done.stdout)


@pytest.mark.parametrize("flags", ["--http off", "--listen unix:s"])
def test_there_is_no_port_that_was_not_asked_for(flags):
    done = run("cutpland", "--check-config", *flags.split())
    assert done.returncode == 0 and "http" not in done.stdout
