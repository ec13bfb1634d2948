"""Certificates and tokens for tests, and channels that present them."""

import subprocess

import grpc
from api import planner

ROLES = ["read-only", "submit", "admin"]
TOKENS = {role: f"secret-{role}-".ljust(40, "x") for role in ROLES}

SERVICE = planner.DESCRIPTOR.services_by_name["PlannerService"]
METHODS = [method.name for method in SERVICE.methods]
# A method that is in neither list is expected to need an admin.
READING = {"GetJob", "ListJobs", "WatchJob", "GetProblem", "CheckDesign", "CompareJobs", "GetSweep"}
READING |= {"SimulateOutage", "ImportProblem", "ExportJob", "GetServer"}
SUBMITTING = {"SubmitJob", "CancelJob", "RerunJob", "SubmitSweep"}
PERMITTED = {"read-only": READING, "submit": READING | SUBMITTING, "admin": set(METHODS)}


def _certify(folder, name, subject, signer=None):
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split()
    command += ["-subj", subject, "-keyout", f"{name}.key", "-out", f"{name}.pem"]
    if signer:
        command += ["-CA", f"{signer}.pem", "-CAkey", f"{signer}.key"]
        command += ["-addext", "subjectAltName=IP:127.0.0.1", "-addext", "basicConstraints=CA:FALSE"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def generate(folder):
    _certify(folder, "ca", "/CN=authority")
    _certify(folder, "stranger", "/CN=stranger")
    for name, subject in {"server": "/CN=server", "ada": "/CN=ada", "nameless": "/O=planning"}.items():
        _certify(folder, name, subject, signer="ca")
    lines = [f"{role}-user {role} {token}  # a comment\n" for role, token in TOKENS.items()]
    (folder / "tokens").write_text("# name role token\n\n" + "".join(lines))
    (folder / "tokens").chmod(0o600)
    return folder


def tls_flags(keys):
    return ["--tls-cert", keys / "server.pem", "--tls-key", keys / "server.key"]


def tls_channel(address, keys, client=None):
    files = ["ca.pem", f"{client}.key", f"{client}.pem"] if client else ["ca.pem"]
    secrets = grpc.ssl_channel_credentials(*((keys / name).read_bytes() for name in files))
    return grpc.secure_channel(address, secrets, [("grpc.enable_http_proxy", 0)])


def bearer(token):
    return [("authorization", f"Bearer {token}")]
