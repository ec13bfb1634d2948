"""Calling a daemon over HTTP."""

import contextlib
import http.client
import json
import socket
import struct
import subprocess
from urllib.parse import urlsplit

from api import ROOT
from programs import PATIENCE, wait_until

HTTP = ["--http", "127.0.0.1:0"]
SERVICE = "/cutplan.v1.PlannerService/"
JSON = {"Content-Type": "application/json"}
STREAM = {"Content-Type": "application/connect+json"}


@contextlib.contextmanager
def opened(daemon, method, path, body=None, headers=None, tls=None):
    """Gives the response before its body has been read."""
    address = urlsplit(daemon.url).netloc
    if tls:
        connection = http.client.HTTPSConnection(address, timeout=PATIENCE, context=tls)
    else:
        connection = http.client.HTTPConnection(address, timeout=PATIENCE)
    with contextlib.closing(connection):
        connection.request(method, path, body, headers or {})
        with connection.getresponse() as response:
            yield response


def fetch(daemon, path, body=None, headers=None, method=None, tls=None):
    """The response, with its `body` and, if that is JSON, its `json`."""
    with opened(daemon, method or ("GET" if body is None else "POST"), path, body, headers, tls) as response:
        response.body = response.read()
    if response.body and response.headers["Content-Type"] == "application/json":
        response.json = json.loads(response.body)
    return response


def get(daemon, path, **more):
    response = fetch(daemon, path, **more)
    assert response.status == 200, response.body
    return getattr(response, "json", response.body)


def call(daemon, method, request, headers=None, **more):
    return fetch(daemon, SERVICE + method, json.dumps(request), JSON | (headers or {}), **more)


def assert_refused(response, status, code, *phrases):
    assert (response.status, response.json["code"]) == (status, code), response.body
    for phrase in phrases:
        assert phrase in response.json["message"]


def envelope(message, flags=0):
    data = json.dumps(message).encode()
    return struct.pack(">BI", flags, len(data)) + data


def envelopes(data):
    """A Connect stream's flags and JSON messages."""
    found = []
    while data:
        flags, size = struct.unpack(">BI", data[:5])
        found.append((flags, json.loads(data[5:][:size])))
        data = data[5:][size:]
    return found


def events(response):
    """Yields the name and the data of each server-sent event."""
    name = "message"
    for line in response:
        field, _, value = line.decode().rstrip("\n").partition(": ")
        if field == "event":
            name = value
        elif field == "data":
            yield name, json.loads(value)
            name = "message"


def raw(daemon, data):
    """A socket on which these bytes have been sent."""
    url = urlsplit(daemon.url)
    connection = socket.create_connection((url.hostname, url.port), PATIENCE)
    connection.sendall(data)
    return connection


def curl(daemon, path, *arguments):
    command = [
        "curl",
        "--silent",
        "--show-error",
        "--noproxy",
        "*",
        *map(str, arguments),
        daemon.url + path[1:],
    ]
    return json.loads(subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE).stdout)


def buf_curl(daemon, method, request):
    """A client that works from the .proto files, in the binary encoding."""
    command = [ROOT / "tests" / "buf", "curl", "--schema", ROOT / "proto", "--data", json.dumps(request)]
    return subprocess.run(
        [*command, daemon.url + SERVICE[1:] + method], capture_output=True, text=True, timeout=PATIENCE
    )


def metrics(daemon):
    lines = get(daemon, "/metrics").decode().splitlines()
    return {name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines if line[0] != "#")}


def wait_for_metric(daemon, name, value):
    wait_until(lambda: metrics(daemon).get(name) == value)
