"""A client for the HTTP front."""

import contextlib
import http.client
import json
import socket
import struct
import subprocess

from programs import PATIENCE

RPC = "/cutplan.v1.PlannerService/"
JSON = {"Content-Type": "application/json"}


@contextlib.contextmanager
def opened(daemon, path, body=None, headers=None, verb=None, tls=None):
    """A response whose body is still to be read."""
    if tls:
        connection = http.client.HTTPSConnection(daemon.http, timeout=PATIENCE, context=tls)
    else:
        connection = http.client.HTTPConnection(daemon.http, timeout=PATIENCE)
    with contextlib.closing(connection):
        connection.request(verb or ("GET" if body is None else "POST"), path, body, headers or {})
        with connection.getresponse() as response:
            yield response


def fetch(*arguments, **options):
    with opened(*arguments, **options) as response:
        response.body = response.read()
    return response


def answer(response):
    assert response.status == 200, response.body
    return json.loads(response.body)


def assert_error(response, status, code, phrase=""):
    error = json.loads(response.body)
    assert (response.status, error["code"]) == (status, code) and phrase in error["message"], error


def envelope(message):
    return struct.pack(">BI", 0, len(message)) + message


def read_envelope(stream):
    flags, size = struct.unpack(">BI", stream.read(5))
    return flags, stream.read(size)


def read_event(stream):
    fields = dict(line.decode().rstrip("\n").split(": ", 1) for line in iter(stream.readline, b"\n"))
    return fields["event"], json.loads(fields["data"])


def send_raw(daemon, line, *headers, body=b""):
    """A socket on which this much of a request has been sent."""
    host, port = daemon.http.split(":")
    client = socket.create_connection((host, int(port)), PATIENCE)
    client.sendall("\r\n".join([f"{line} HTTP/1.1", f"Host: {host}", *headers, "", ""]).encode() + body)
    return client


def curl(daemon, path, *arguments):
    words = ["curl", "-sS", "--noproxy", "*", *arguments, f"http://{daemon.http}{path}"]
    return subprocess.run(words, capture_output=True, check=True, encoding="utf-8", timeout=PATIENCE).stdout
