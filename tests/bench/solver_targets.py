"""The solver's targets on the benchmark problems, judged on whichever of them were run."""

import math
from collections.abc import Callable, Iterator
from statistics import fmean, geometric_mean

from solver_comparison import Comparison
from solves import exceeds
from tables import MISSING, Target, number, percent, seconds

FEWEST_PROOFS = 24
MEAN_GAP = 0.02
WORST_GAP = 0.08
HARD_SECONDS = 1  # From here up, the baseline's time to proof is compared as a ratio.
SPEED_UP = 10
EASY_PROOF_SECONDS = 0.25
USUAL_NODES = 600
FIRST_DESIGN_SECONDS = (0.2, 2)  # Up to USUAL_NODES, and above.
ROUNDING_SECONDS = (1, 15)
PEAK_MEGABYTES = 300

Figure = Callable[[Comparison], float]


def in_seconds(value: float) -> str:
    return seconds(value, " s") if value < math.inf else "not reached"


def in_megabytes(value: float) -> str:
    return number(value, unit=" MB")


def worst(
    what: str, runs: list[Comparison], figure: Figure, limit: float, goal: str, show: Callable[[float], str]
) -> Target:
    """A limit on every run's figure."""
    if not runs:
        return Target(what, goal, MISSING, None)
    run = max(runs, key=figure)
    over = sum(figure(other) > limit for other in runs)
    measured = f"{show(figure(run))} (`{run.name}`)" + (f"; {over} of {len(runs)} over" if over else "")
    return Target(what, goal, measured, over == 0)


def every(what: str, runs: list[Comparison], holds: Callable[[Comparison], bool]) -> Target:
    failing = [f"`{run.name}`" for run in runs if not holds(run)]
    measured = f"{len(runs) - len(failing)} of {len(runs)}"
    if failing:
        measured += f"; not {', '.join(failing[:3])}" + (", …" if len(failing) > 3 else "")
    return Target(what, "All", measured, not failing if runs else None)


def proof_seconds(run: Comparison) -> float:
    return run.best.seconds if run.best.proven else math.inf


def proof_count(runs: list[Comparison], problem_count: int) -> Target:
    proofs = sum(run.best.proven for run in runs)
    undecided = proofs < FEWEST_PROOFS <= proofs + problem_count - len(runs)
    measured = f"{proofs} of {len(runs)}; baseline {sum(run.baseline.proven for run in runs)}"
    goal = f"At least {FEWEST_PROOFS} of {problem_count}"
    return Target("Proven optimal", goal, measured, None if undecided else proofs >= FEWEST_PROOFS)


def mean_gap(runs: list[Comparison]) -> Target:
    ours, theirs = fmean(run.best.gap for run in runs), fmean(run.baseline.gap for run in runs)
    measured = f"{percent(ours)}; baseline {percent(theirs)}"
    return Target("Mean certified gap", f"At most {MEAN_GAP:.0%}", measured, ours <= MEAN_GAP)


def mean_speed_up(what: str, runs: list[Comparison]) -> Target:
    goal = f"{SPEED_UP} times, as a geometric mean"
    ratios = [run.baseline.seconds / run.best.seconds for run in runs if run.best.proven]
    if not ratios:
        return Target(what, goal, "no proof" if runs else MISSING, False if runs else None)
    mean = geometric_mean(ratios)
    measured = f"{mean:.1f} times, least {min(ratios):.1f}; {len(ratios)} of {len(runs)} proven"
    return Target(what, goal, measured, mean >= SPEED_UP and len(ratios) == len(runs))


def by_size(
    what: str, runs: list[Comparison], figure: Figure, limits: tuple[float, float]
) -> Iterator[Target]:
    usual = [run for run in runs if run.reference.nodes <= USUAL_NODES]
    large = [run for run in runs if run.reference.nodes > USUAL_NODES]
    for size, group, limit in zip(("up to", "above"), (usual, large), limits):
        yield worst(f"{what}, {size} {USUAL_NODES} nodes", group, figure, limit, f"{limit} s", in_seconds)


def judge(runs: list[Comparison], problem_count: int) -> Iterator[Target]:
    # Where the baseline has a recorded proof but ran out of time here, its time understates the ratio.
    provable = [run for run in runs if run.baseline.proven or run.reference.baseline.proven]
    hard = [run for run in provable if run.baseline.seconds >= HARD_SECONDS]
    easy = [run for run in provable if run.baseline.seconds < HARD_SECONDS]
    where_hard = f"where the baseline needs {HARD_SECONDS} s or more"

    yield every("Designs and bounds that pass the checks", runs, lambda run: not run.faults)
    yield every(
        "Cost no higher than `best_cost`",
        runs,
        lambda run: not exceeds(run.best.cost, run.reference.best_cost),
    )
    yield every("Proven optimal, of those the baseline proves", provable, lambda run: run.best.proven)
    yield proof_count(runs, problem_count)
    yield mean_gap(runs)
    yield worst(
        "Worst certified gap", runs, lambda run: run.best.gap, WORST_GAP, f"At most {WORST_GAP:.0%}", percent
    )
    yield mean_speed_up(f"Speed-up to proof, {where_hard}", hard)
    yield every(
        f"Proven no slower, {where_hard}", hard, lambda run: proof_seconds(run) <= run.baseline.seconds
    )
    yield worst(
        "Time to proof, on the rest that it proves",
        easy,
        proof_seconds,
        EASY_PROOF_SECONDS,
        f"{EASY_PROOF_SECONDS} s",
        in_seconds,
    )
    yield from by_size(
        "First verified design", runs, lambda run: run.best.first_design_seconds, FIRST_DESIGN_SECONDS
    )
    yield from by_size("`--method round`", runs, lambda run: run.rounding_seconds, ROUNDING_SECONDS)
    yield worst(
        "Peak memory",
        runs,
        lambda run: max(run.best.peak_megabytes, run.rounding.peak_megabytes),
        PEAK_MEGABYTES,
        in_megabytes(PEAK_MEGABYTES),
        in_megabytes,
    )
