"""The wall time and peak memory of one command."""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

STOPWATCH = Path(__file__).with_name("stopwatch.py")


@dataclass(frozen=True)
class Measurement:
    exit_code: int  # Minus the signal's number, if one ended it.
    seconds: float
    peak_megabytes: float
    stdout: str
    stderr: str


def measure(command: list[str], patience: float) -> Measurement:
    """Runs a command, and kills it after `patience` seconds."""
    # With a server named, cutplan would only be a client, and its time and memory would mean nothing.
    environment = {name: value for name, value in os.environ.items() if name != "CUTPLAN_SERVER"}
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as report:
        launch = [sys.executable, "-I", "-S", str(STOPWATCH), report.name, str(patience), *command]
        done = subprocess.run(launch, capture_output=True, text=True, env=environment)
        if done.returncode != 0:
            raise RuntimeError(f"could not run {command[0]}: {done.stderr}")
        code, seconds, peak = report.read().split()
    return Measurement(int(code), float(seconds), int(peak) / 1e6, done.stdout, done.stderr)
