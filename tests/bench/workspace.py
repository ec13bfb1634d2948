"""Where the benchmarks find the programs and the data."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("CUTPLAN_DATA") or ROOT.parent / "shared").resolve()

ENVIRONMENT_HELP = """environment:
  CUTPLAN_BIN    the folder of the programs to measure (default: build them in build-release/)
  CUTPLAN_DATA   the folder of benchmark data (default: ../shared beside the checkout)"""


def progress(message: str) -> None:
    sys.stderr.write(f"{message}\n")


def build(target: str, directory: Path) -> Path:
    steps: list[list[str | Path]] = [
        [ROOT / "deploy" / "install-deps", "build", "test"],
        [
            "cmake",
            "-S",
            ROOT,
            "-B",
            directory,
            "-GNinja",
            "--log-level=WARNING",
            "-DCMAKE_BUILD_TYPE=Release",
        ],
        ["cmake", "--build", directory, "--target", target],
    ]
    for step in steps:
        if subprocess.run(step, stdout=sys.stderr).returncode != 0:
            sys.exit(f"could not build {target}")
    return directory / "bin" / target


def program(name: str) -> Path:
    """The program in CUTPLAN_BIN, or else a fresh release build of it."""
    folder = os.environ.get("CUTPLAN_BIN")
    if not folder:
        return build(name, ROOT / "build-release")
    path = Path(folder, name).resolve()
    if not (path.is_file() and os.access(path, os.X_OK)):
        sys.exit(f"CUTPLAN_BIN must be a folder that holds {name}, but there is no program {path}")
    return path


def tool(name: str) -> Path:
    """One of the scripts that come with the data."""
    return DATA / "tools" / name


def run_tool(name: str, *arguments: object) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-B", str(tool(name)), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)
