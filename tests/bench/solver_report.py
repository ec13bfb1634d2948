"""The solver benchmark's results, problem by problem, as Markdown."""

import math
from statistics import fmean

from solver_comparison import Comparison
from tables import number, percent, seconds, table

HEADER = [
    *("Problem", "Nodes", "Cost", "Bound", "Gap", "Seconds", "First design", "MB"),
    *("MIP cost", "MIP gap", "MIP seconds", "Rounding above best", "Round seconds"),
]
LEGEND = """\
Seconds are wall time with start-up, but "First design" counts from the start of the solve, and "MIP seconds"
only the baseline's time inside HiGHS. "Rounding above best" compares `--method round` with the cheapest
design known, which is the optimum where the gap is 0%."""
RECORDED = "†"


def row(run: Comparison) -> list[str]:
    best, baseline = run.best, run.baseline
    return [
        f"`{run.name}`",
        number(run.reference.nodes),
        number(best.cost),
        number(best.bound),
        percent(best.gap),
        seconds(best.seconds),
        seconds(best.first_design_seconds),
        number(best.peak_megabytes),
        number(baseline.cost),
        percent(baseline.gap),
        seconds(baseline.seconds) + RECORDED * baseline.recorded,
        percent(run.rounding_excess),
        seconds(run.rounding_seconds),
    ]


def rounding_summary(runs: list[Comparison]) -> str:
    excesses = [run.rounding_excess for run in runs if run.rounding_excess < math.inf]
    proven = [run.rounding_excess for run in runs if run.rounding_excess < math.inf and run.best.proven]
    sentences = [
        f"Rounding alone lands {percent(fmean(group))} above {what} on average, and {percent(max(group))} at "
        f"worst, on {len(group)} problem{'s' * (len(group) != 1)}."
        for what, group in (("the cheapest design known", excesses), ("the proven optimum", proven))
        if group
    ]
    return "\n".join(sentences)


def problem_section(runs: list[Comparison]) -> str:
    paragraphs = [table(HEADER, map(row, runs)), LEGEND]
    if any(run.baseline.recorded for run in runs):
        paragraphs.append(f"{RECORDED} The baseline's figures are from `reference.csv`, not from this run.")
    paragraphs.append(rounding_summary(runs))
    return "\n\n".join(filter(None, paragraphs))
