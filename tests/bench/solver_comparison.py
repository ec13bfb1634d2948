"""One problem, solved by the search, by rounding alone and by the baseline."""

import math
from dataclasses import dataclass
from pathlib import Path

from solver_baseline import Baseline, Reference, run_baseline
from solves import Settings, Solve, all_faults, exceeds, solve


@dataclass(frozen=True)
class Comparison:
    reference: Reference
    best: Solve
    rounding: Solve
    baseline: Baseline
    faults: list[str]  # cutplan is wrong.
    remarks: list[str]  # The baseline or the reference is.

    @property
    def name(self) -> str:
        return self.reference.name

    @property
    def rounding_excess(self) -> float:
        """How far rounding alone lands above the cheapest design known, as a fraction of that."""
        cheapest = min(self.best.cost, self.rounding.cost, self.baseline.cost, self.reference.best_cost)
        return self.rounding.rounded_cost / cheapest - 1

    @property
    def rounding_seconds(self) -> float:
        """Infinite if the time limit came first."""
        return self.rounding.seconds if self.rounding.rounded_cost < math.inf else math.inf


def compare(cutplan: Path, reference: Reference, settings: Settings, rerun_baseline: bool) -> Comparison:
    best = solve(cutplan, reference.path, "best", settings)
    rounding = solve(cutplan, reference.path, "round", settings)
    baseline, remarks = reference.baseline, []
    if rerun_baseline:
        try:
            baseline = run_baseline(reference.path, settings.time_limit)
        except RuntimeError as error:
            remarks.append(f"the baseline's figures are the recorded ones, since {error}")

    their_bound = max(reference.best_bound, baseline.bound)
    if not best.faults and exceeds(their_bound, best.cost):
        remarks.append(f"a checked design that costs {best.cost} disproves the reference bound {their_bound}")
    faults = all_faults({"best": best, "round": rounding}, min(reference.best_cost, baseline.cost))
    return Comparison(reference, best, rounding, baseline, faults, remarks)
