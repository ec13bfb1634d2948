"""Who may call over HTTP: hosts, origins, tokens, certificates and roles."""

import ssl
from urllib.parse import urlsplit

import pytest
from credentials import METHODS, PERMITTED, ROLES, TOKENS, tls_flags
from networks import square
from programs import Daemon, run
from web import HTTP, JSON, SERVICE, STREAM, assert_refused, call, envelope, envelopes, fetch, get, raw


def trusting(keys, client=None):
    context = ssl.create_default_context(cafile=keys / "ca.pem")
    if client:
        context.load_cert_chain(keys / f"{client}.pem", keys / f"{client}.key")
    return context


def outcome(daemon, method, headers, tls):
    if method == "WatchJob":
        response = fetch(daemon, SERVICE + method, envelope({}), STREAM | headers, tls=tls)
        return (
            envelopes(response.body)[-1][1]["error"]["code"]
            if response.status == 200
            else response.json["code"]
        )
    return call(daemon, method, {}, headers, tls=tls).json.get("code", "ok")


def assert_has_role(daemon, role, headers, tls):
    for method in METHODS:
        expected = {"ok", "invalid_argument"} if method in PERMITTED[role] else {"permission_denied"}
        assert outcome(daemon, method, headers, tls) in expected, method


@pytest.fixture(scope="module")
def guarded(tmp_path_factory, keys):
    daemon = Daemon(
        tmp_path_factory.mktemp("guarded"),
        0,
        arguments=[*HTTP, *tls_flags(keys), "--tokens", keys / "tokens"],
    )
    yield daemon
    daemon.stop()
    assert "secret" not in daemon.log()


@pytest.mark.parametrize("role", ROLES)
def test_every_method_against_every_role_of_token(guarded, keys, role):
    headers, tls = {"Authorization": f"Bearer {TOKENS[role]}"}, trusting(keys)
    assert guarded.url.startswith("https://")
    assert_has_role(guarded, role, headers, tls)
    server = call(guarded, "GetServer", {}, headers, tls=tls).json
    assert (server["callerName"], server["callerRole"]) == (
        f"{role}-user",
        "ROLE_" + role.upper().replace("-", "_"),
    )
    upload = fetch(guarded, "/v1/jobs?failureModel.capacity.k=1", "from,to\nA,B\n", headers, tls=tls)
    assert upload.status == (403 if role == "read-only" else 200)


def test_only_the_page_and_the_health_check_need_no_token(guarded, keys):
    tls = trusting(keys)
    for headers in ({}, {"Authorization": "Bearer " + TOKENS["admin"][:-1]}):
        assert {outcome(guarded, method, headers, tls) for method in METHODS} == {"unauthenticated"}
    for path in ("/v1/jobs", "/v1/jobs/1", "/v1/jobs/1/events", "/v1/jobs/1/export?format=csv", "/metrics"):
        response = fetch(guarded, path, tls=tls)
        assert_refused(response, 401, "unauthenticated", "token")
        assert response.headers["WWW-Authenticate"] == "Bearer"
    for path in ("/v1/import", "/v1/jobs"):
        assert_refused(fetch(guarded, path, bytes(2**20), tls=tls), 401, "unauthenticated")
    assert get(guarded, "/healthz", tls=tls) == b"ok\n" and b"<title>" in get(guarded, "/", tls=tls)


def test_a_client_certificate_must_be_signed_and_named(start_daemon, keys):
    daemon = start_daemon(workers=0, arguments=[*HTTP, *tls_flags(keys), "--tls-client-ca", keys / "ca.pem"])
    assert_has_role(daemon, "submit", {}, trusting(keys, "ada"))
    assert (
        call(daemon, "SubmitJob", {"problem": square()}, tls=trusting(keys, "ada")).json["submitter"] == "ada"
    )
    for client in (None, "stranger"):
        for path in ("/", "/healthz", "/v1/jobs"):
            assert_refused(
                fetch(daemon, path, tls=trusting(keys, client)), 401, "unauthenticated", "certificate"
            )
    assert_refused(
        fetch(daemon, "/v1/jobs", tls=trusting(keys, "nameless")), 401, "unauthenticated", "common name"
    )


@pytest.mark.parametrize("host", ["127.0.0.1:9", "LOCALHOST", "[::1]:7421", "plans.test:443"])
def test_addresses_and_known_names_are_served(site, host):
    assert call(site, "ListJobs", {}, {"Host": host, "Origin": f"http://{host}"}).status == 200


@pytest.mark.parametrize(
    "host", ["rebound.test", "localhost.rebound.test", "127.0.0.1.rebound.test:7421", "", "127"]
)
def test_a_name_that_is_not_the_daemons_is_refused(site, host):
    for path in ("/", "/v1/jobs"):
        assert_refused(fetch(site, path, headers={"Host": host}), 403, "permission_denied", "--http-host")


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.test"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "http://noc.test"},
        {"Origin": "https://noc.test.other.test"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "iframe"},
    ],
)
def test_another_page_cannot_drive_the_daemon(site, headers):
    before = site.list()
    for method, body in (("POST", "from,to\nA,B\n"), ("GET", None), ("OPTIONS", None)):
        response = fetch(site, "/v1/jobs?failureModel.capacity.k=1", body, headers, method)
        assert_refused(response, 403, "permission_denied", "--http-origin")
        assert "Access-Control-Allow-Origin" not in response.headers
    assert site.list() == before


def test_a_link_or_a_listed_origin_is_let_in(site):
    assert (
        fetch(site, "/", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}).status == 200
    )
    origin = {"Origin": "https://noc.test", "Sec-Fetch-Site": "cross-site"}
    preflight = fetch(site, SERVICE + "GetJob", headers=origin, method="OPTIONS")
    assert preflight.status == 204 and "Authorization" in preflight.headers["Access-Control-Allow-Headers"]
    for response in (
        preflight,
        call(site, "ListJobs", {}, origin),
        fetch(site, SERVICE + "GetJob", "{", JSON | origin),
    ):
        assert response.headers["Access-Control-Allow-Origin"] == "https://noc.test"


def test_a_refusal_comes_before_a_body_that_waits_to_be_asked_for(site):
    head = (
        b"POST /v1/import HTTP/1.1\r\nHost: other.test\r\nExpect: 100-continue\r\nContent-Length: 9\r\n\r\n"
    )
    with raw(site, head) as connection:
        assert connection.recv(12) == b"HTTP/1.1 403"


def test_http_is_on_by_default_only_beside_the_default_address():
    def served(*flags):
        done = run("cutpland", "--check-config", *flags)
        return done.stdout.splitlines()[1:] if done.returncode == 0 else (done.returncode, done.stderr)

    assert served() == ["127.0.0.1:7421 (HTTP): no TLS, any caller has the role admin"]
    assert served("--listen", "127.0.0.1:1") == served("--http", "off") == []
    waivers = ["--allow-plaintext", "--allow-unauthenticated"]
    assert served("--http", "0.0.0.0:1", *waivers) == [
        "0.0.0.0:1 (HTTP): no TLS, any caller has the role submit"
    ]
    for flags, phrase in [
        (["--http", "0.0.0.0:1"], "has no TLS"),
        (["--http", "0.0.0.0:1", "--allow-plaintext"], "has no authentication"),
        (["--http", "7421"], "HOST:PORT or off"),
        (["--http-host", "plans.test:80"], "no port"),
        (["--http-origin", "https://noc.test/"], "no path"),
        (["--http-origin", "*"], "a scheme"),
    ]:
        code, message = served(*flags)
        assert code == 2 and phrase in message


def test_a_port_in_use_stops_the_daemon(site, tmp_path):
    address = urlsplit(site.url).netloc
    done = run("cutpland", "--listen", "127.0.0.1:0", "--http", address, "--db", tmp_path / "other.db")
    assert done.returncode == 1 and f"cannot serve HTTP on {address}: Address already in use" in done.stderr
