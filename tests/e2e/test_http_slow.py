"""HTTP clients that are slow, silent, or still there when the daemon stops."""

import http.client
import json
import socket

import pytest
from networks import square
from programs import PATIENCE, wait_until
from web import HTTP, assert_refused, events, get, opened, raw

IDLE_SECONDS = 60


def reply_on(connection):
    response = http.client.HTTPResponse(connection)
    response.begin()
    with response:
        response.body = response.read()
    if response.headers["Content-Type"] == "application/json":
        response.json = json.loads(response.body)
    return response


@pytest.mark.release_only
def test_silence_closes_a_connection_but_not_a_stream(start_daemon):
    daemon = start_daemon(workers=0, arguments=HTTP)
    job = daemon.submit(square())
    with opened(daemon, "GET", f"/v1/jobs/{job.id}/events") as stream:
        assert stream.readline().startswith(b"data: ") and stream.readline() == b"\n"
        with raw(daemon, b"GET /healthz HT") as silent:
            silent.settimeout(IDLE_SECONDS + PATIENCE)
            assert silent.recv(1) == b""
        assert stream.read(9) == b":\n\n" * 3
        daemon.cancel(job.id)
        *_, (_, last), end = events(stream)
    assert last["state"] == "JOB_STATE_CANCELLED" and end == ("end", {})


def test_a_form_is_the_same_wherever_it_is_split(site):
    table = b"from,to,cost\r\nA,--edg,1\r\n--edg,C,2\r\n--edg,A,3\r\n"
    parts = [(b'file"; filename="net.csv', table), (b"existing", b""), (b"failureModel.capacity.k", b"2")]
    form = b"".join(b'--edge\r\nContent-Disposition: form-data; name="%s"\r\n\r\n%s\r\n' % p for p in parts)
    form += b"--edge--\r\n"
    head = (
        b"POST /v1/import HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n"
        b"Content-Type: multipart/form-data; boundary=edge\r\n\r\n"
    )
    expected = get(site, "/v1/import?file.name=net.csv&existing&failureModel.capacity.k=2", body=table)
    assert len(expected["problem"]["topology"]["links"]) == 3
    splits = [[form[:at], form[at:]] for at in range(1, len(form))] + [[bytes([byte]) for byte in form]]
    with raw(site, b"") as connection:
        for pieces in splits:
            chunks = (b"%x\r\n%s\r\n" % (len(piece), piece) for piece in [*pieces, b""])
            connection.sendall(head + b"".join(chunks))
            assert reply_on(connection).json == expected, pieces[0]


def test_a_reply_waits_whole_for_a_reader_and_holds_up_no_other(start_daemon):
    daemon = start_daemon(workers=0, arguments=HTTP)
    names = [f"{at:0100}" for at in range(20000)]
    table = "from,to,cost\n" + "".join(f"{a},{b},1\n" for a, b in zip(names, names[1:]))
    request = f"POST /v1/import?file.name=net.csv HTTP/1.0\r\nContent-Length: {len(table)}\r\n\r\n{table}"
    with raw(daemon, request.encode()) as slow:
        assert slow.recv(1, socket.MSG_PEEK)
        assert get(daemon, "/v1/jobs") == {}
        nodes = reply_on(slow).json["problem"]["topology"]["nodes"]
    assert [node["id"] for node in nodes] == names


def test_the_health_check_fails_once_the_daemon_is_stopping(start_daemon):
    daemon = start_daemon(workers=0, arguments=HTTP)
    unfinished = b"POST /v1/import HTTP/1.1\r\nHost: localhost\r\n"
    unfinished += b"Expect: 100-continue\r\nContent-Length: 9\r\n\r\n"
    with raw(daemon, unfinished) as lingering, raw(daemon, b"") as balancer:

        def check():
            balancer.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
            return reply_on(balancer)

        assert b" 100 " in lingering.recv(100) and check().status == 200
        daemon.process.terminate()
        refusal = wait_until(lambda: (reply := check()).status != 200 and reply)
    assert_refused(refusal, 503, "unavailable", "stopping")
    assert daemon.process.wait(PATIENCE) == 0
