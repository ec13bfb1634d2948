"""A gRPC client light enough to leave the cores to the daemon. It speaks just enough HTTP/2, and reads no
headers: a call succeeded if a message came back."""

import select
import socket
import struct
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

DATA, HEADERS, RESET, SETTINGS, PING, GO_AWAY, WINDOW_UPDATE = 0, 1, 3, 4, 6, 7, 8
END_STREAM = ACK = 1
END_HEADERS = 4
INITIAL_WINDOW_SIZE = 4
WINDOW = 1 << 30
PATIENCE = 60.0
FRAME_HEADER = struct.Struct(">IBI")


def varint(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)


def proto(number: int, value: int | float | str | bytes) -> bytes:
    """One field of a protobuf message."""
    if isinstance(value, float):
        return varint(number << 3 | 1) + struct.pack("<d", value)
    if isinstance(value, int):
        return varint(number << 3) + varint(value)
    data = value.encode() if isinstance(value, str) else value
    return varint(number << 3 | 2) + varint(len(data)) + data


def frame(kind: int, flags: int, stream: int, payload: bytes = b"") -> bytes:
    return FRAME_HEADER.pack(len(payload) << 8 | kind, flags, stream) + payload


def headers_for(path: str) -> bytes:
    """HPACK literals that neither side need remember."""
    fields = [(":method", "POST"), (":scheme", "http"), (":path", path), (":authority", "localhost")]
    fields += [("content-type", "application/grpc"), ("te", "trailers")]
    return b"".join(bytes([0, len(name)]) + f"{name}{chr(len(text))}{text}".encode() for name, text in fields)


@dataclass(slots=True)
class Call:
    began: float
    answered: bool = False


class Connection:
    """Requests are small, and few are unanswered at once, so the daemon's window is never reached."""

    def __init__(self, address: str) -> None:
        host, port = address.rsplit(":", 1)
        self.socket = socket.create_connection((host, int(port)))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.calls: dict[int, Call] = {}
        self._next_stream = 1
        self._unread = b""
        self._out = [
            b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n",
            frame(SETTINGS, 0, 0, struct.pack(">HI", INITIAL_WINDOW_SIZE, WINDOW)),
            frame(WINDOW_UPDATE, 0, 0, struct.pack(">I", WINDOW)),
        ]

    def fileno(self) -> int:
        return self.socket.fileno()

    def start(self, headers: bytes, request: bytes) -> None:
        stream, self._next_stream = self._next_stream, self._next_stream + 2
        self._out.append(frame(HEADERS, END_HEADERS, stream, headers))
        self._out.append(frame(DATA, END_STREAM, stream, struct.pack(">BI", 0, len(request)) + request))
        self.calls[stream] = Call(time.perf_counter())

    def flush(self) -> None:
        if self._out:
            self.socket.sendall(b"".join(self._out))
            self._out.clear()

    def receive(self) -> Iterator[Call]:
        """Reads what has arrived, and yields the calls that ended."""
        arrived = self.socket.recv(1 << 18)
        if not arrived:
            raise ConnectionError("the daemon closed the connection")
        data, at = self._unread + arrived, 0
        while at + FRAME_HEADER.size <= len(data):
            word, flags, stream = FRAME_HEADER.unpack_from(data, at)
            kind, end = word & 255, at + FRAME_HEADER.size + (word >> 8)
            if end > len(data):
                break
            if kind == DATA:
                self.calls[stream].answered = True
            elif (kind == RESET or kind == HEADERS and flags & END_STREAM) and stream in self.calls:
                yield self.calls.pop(stream)
            elif kind in (SETTINGS, PING) and not flags & ACK:
                self._out.append(frame(kind, ACK, 0, data[end - 8 : end] if kind == PING else b""))
            at = end
        self._unread = data[at:]


def readable(connections: list[Connection]) -> list[Connection]:
    for connection in connections:
        connection.flush()
    ready, _, _ = select.select(connections, [], [], PATIENCE)
    if not ready:
        raise TimeoutError(f"the daemon said nothing for {PATIENCE:g} s")
    return ready


@dataclass
class Run:
    seconds: float = 0.0
    client_seconds: float = 0.0  # of CPU
    latencies: list[float] = field(default_factory=list)

    def rate(self) -> float:
        return len(self.latencies) / self.seconds

    def milliseconds(self, quantile: float) -> float:
        return 1000 * sorted(self.latencies)[int(quantile * len(self.latencies))]


def drive(
    address: str, path: str, request: Callable[[int], bytes], count: int, clients: int, depth: int
) -> Run:
    """Makes `count` calls over `clients` connections, each with `depth` calls under way."""
    connections = [Connection(address) for _ in range(clients)]
    headers, run, started = headers_for(path), Run(), 0
    began, used = time.perf_counter(), time.process_time()
    while len(run.latencies) < count:
        for connection in connections:
            while len(connection.calls) < depth and started < count:
                connection.start(headers, request(started))
                started += 1
        for connection in readable(connections):
            for call in connection.receive():
                if not call.answered:
                    raise RuntimeError(f"a call of {path} failed")
                run.latencies.append(time.perf_counter() - call.began)
    run.seconds, run.client_seconds = time.perf_counter() - began, time.process_time() - used
    for connection in connections:
        connection.socket.close()
    return run
