"""The benchmark problems, and what the general MIP solver makes of them."""

import csv
import json
import math
from dataclasses import dataclass
from pathlib import Path

from solves import gap
from workspace import DATA, run_tool

PROBLEMS = DATA / "problems"
REFERENCE_TABLE = PROBLEMS / "reference.csv"
BASELINE = "mip_baseline.py"


@dataclass(frozen=True)
class Baseline:
    proven: bool
    cost: float  # Infinite with no design.
    bound: float
    seconds: float  # Inside HiGHS only.
    recorded: bool  # Taken from reference.csv, and not from this run.

    @property
    def gap(self) -> float:
        return 0.0 if self.proven else gap(self.cost, self.bound)


@dataclass(frozen=True)
class Reference:
    name: str
    nodes: int
    links: int
    best_cost: float
    best_bound: float
    baseline: Baseline

    @property
    def path(self) -> Path:
        return PROBLEMS / f"{self.name}.json"


def read_references() -> list[Reference]:
    return [
        Reference(
            row["name"],
            int(row["nodes"]),
            int(row["links"]),
            float(row["best_cost"]),
            float(row["best_bound"]),
            Baseline(
                row["baseline_status"] == "optimal",
                float(row["baseline_cost"] or math.inf),
                float(row["baseline_bound"]),
                float(row["baseline_seconds"]),
                recorded=True,
            ),
        )
        for row in csv.DictReader(REFERENCE_TABLE.read_text(encoding="utf-8").splitlines())
    ]


def run_baseline(problem: Path, time_limit: float) -> Baseline:
    """Raises RuntimeError if the script fails."""
    done = run_tool(BASELINE, problem, time_limit)
    if done.returncode != 0:
        last_line = done.stderr.strip().rpartition("\n")[2]
        raise RuntimeError(f"{BASELINE} ended with exit code {done.returncode}: {last_line}")
    # HiGHS sometimes prints lines of its own.
    report = json.loads(next(line for line in done.stdout.splitlines() if line.startswith("{")))
    if report["status"] == "infeasible":
        raise RuntimeError(f"{BASELINE} finds the problem infeasible")
    cost = report.get("cost", math.inf)
    return Baseline(report["status"] == "optimal", cost, report["bound"], report["seconds"], recorded=False)
