"""A NATS server and remote workers, and a worker played by the test itself."""

import json
import re
import secrets
import socket
import subprocess
import tempfile

from api import ROOT, remote
from programs import PATIENCE, Process, run, wait_until


class Nats:
    """A nats-server on loopback. Started again, it has the same port and, unless told not to, its data."""

    def __init__(self, folder, settings="jetstream {}", env=None):
        self.folder, self.port, self._env = folder, -1, env
        (folder / "nats.conf").write_text(settings + "\n")
        self.start(with_data=False)
        self.url = f"nats://127.0.0.1:{self.port}"

    def start(self, with_data=True):
        if not with_data:
            self._store = tempfile.mkdtemp(dir=self.folder)
        log = self.folder / "nats.log"
        log.write_text("")
        flags = [
            "-c",
            self.folder / "nats.conf",
            "-a",
            "127.0.0.1",
            "-p",
            self.port,
            "-sd",
            self._store,
            "-l",
            log,
        ]
        command = [ROOT / "tests" / "unpacked", "nats-server", "/usr/sbin/nats-server", *map(str, flags)]
        self.process = subprocess.Popen(command, env=self._env)
        wait_until(lambda: "Server is ready" in log.read_text() or self.process.poll() is not None)
        self.port = int(re.search(r"client connections on 127.0.0.1:(\d+)", log.read_text())[1])

    def kill(self):
        self.process.kill()
        self.process.wait()


class Worker(Process):
    def __init__(self, folder, url, name, slots=1, arguments=(), env=None):
        self.name = name
        super().__init__(
            folder, ["--worker", "--nats", url, "--worker-name", name, "--workers", slots, *arguments], env
        )
        wait_until(lambda: "working as" in self.log() or self.process.poll() is not None)


class Impostor:
    """Speaks just enough of NATS's protocol, and of the workers', to say what no real worker would."""

    def __init__(self, nats, version=None, patience=PATIENCE):
        self.version = version or run("cutpland", "--version").stdout.split()[1]
        self._socket = socket.create_connection(("127.0.0.1", nats.port), patience)
        self._lines = self._socket.makefile("rb")
        self._socket.sendall(b'CONNECT {"verbose": false}\r\nSUB answers 1\r\n')

    def close(self):
        self._lines.close()
        self._socket.close()

    def subscribe(self, subject):
        self._socket.sendall(f"SUB {subject} 2\r\nPING\r\n".encode())
        while self._lines.readline() != b"PONG\r\n":
            pass

    def publish(self, subject, data, reply="answers"):
        self._socket.sendall(f"PUB {subject} {reply} {len(data)}\r\n".encode() + data + b"\r\n")

    def receive(self):
        """The next message's reply subject and content."""
        while (words := self._lines.readline().decode().split())[0] != "MSG":
            if words[0] == "PING":
                self._socket.sendall(b"PONG\r\n")
        return words[-2], self._lines.read(int(words[-1]) + 2)[:-2]

    def consumer(self):
        """What JetStream says of the workers' consumer."""
        self.publish("$JS.API.CONSUMER.INFO.cutplan.workers", b"")
        return json.loads(self.receive()[1])

    def send(self, method, **fields):
        part = remote.Part(**{"version": self.version, "worker": "impostor"} | fields)
        self.publish(f"cutplan.call.{method}", part.SerializeToString())
        return remote.Part.FromString(self.receive()[1])

    def call(self, method, request):
        data = request.SerializeToString()
        reply = self.send(method, data=data, size=len(data))
        assert reply.code == 0, reply.error
        return remote.Instruction.FromString(reply.data)

    def claim(self):
        """A hold on the next job. The coordinator does not ask where an offer came from."""
        hold = remote.Hold(offer_id=secrets.token_hex(16), holder_id=secrets.token_hex(16))
        assert self.call("Claim", remote.ClaimRequest(hold=hold)).action == remote.ACTION_SOLVE
        return hold

    def finish(self, hold, result):
        return self.call(
            "Finish", remote.FinishRequest(hold=hold, state="JOB_STATE_SUCCEEDED", result=result)
        ).action


class Fleet:
    """Starts things around one NATS server, and checks that each stops cleanly."""

    def __init__(self, folder, start_daemon):
        self.folder, self._start_daemon = folder, start_daemon
        self.nats = None
        self.workers, self._impostors = [], []

    def start_nats(self, *arguments, **more):
        self.nats = Nats(self.folder, *arguments, **more)

    def coordinator(self, workers=0, ack_wait=60, url=None, arguments=()):
        self.nats or self.start_nats()
        flags = ["--nats", url or self.nats.url, "--nats-ack-wait", f"{ack_wait}s", "--http", "127.0.0.1:0"]
        return self._start_daemon(workers=workers, arguments=[*flags, *arguments])

    def worker(self, name="w", url=None, **more):
        self.workers.append(Worker(self.folder, url or self.nats.url, name, **more))
        return self.workers[-1]

    def impostor(self, **more):
        self._impostors.append(Impostor(self.nats, **more))
        return self._impostors[-1]

    def close(self):
        try:
            for each in self._impostors:
                each.close()
            for each in self.workers:
                each.stop()
        finally:
            for each in self.workers:
                each.process.kill()
            if self.nats:
                self.nats.kill()
