"""The default method on points, beside OpenCV, Shapely and smallestenclosingcircle."""

import tempfile
import tracemalloc
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import mec
from benchmarks.harness import Table, Target, duration, interleaved
from benchmarks.inputs import INPUTS, RING_WIDTH, square
from benchmarks.point_peers import (
    OPENCV,
    OURS,
    PEERS,
    SHAPELY,
    SOLVERS,
    proved_squared_radius,
    radius_error,
)
from benchmarks.point_plot import draw

MILLION = 10**6
# How many inputs of each size are solved, since every solver's time depends on its luck.
SEEDS = {10: 50, 100: 30, 1000: 20, 10**4: 5, 10**5: 2, MILLION: 1, 10 * MILLION: 1}
SEEDS_AT_A_MILLION = 5
PATIENCE = 8.0  # seconds
PASS = "one NumPy pass"
PICTURE = "pictures/performance.svg"


class Race(NamedTuple):
    """Each solver's seconds for one input, and its worst error in the radius."""

    times: dict[str, float]
    errors: dict[str, float]


Races = dict[str, dict[int, Race]]  # by kind of input, then by count


def measure() -> list[Table]:
    races = {kind: _race_at_each_size(kind) for kind in INPUTS}
    times = {kind: {n: race.times for n, race in row.items()} for kind, row in races.items()}
    draw(times, Path(__file__).parents[1] / "docs" / PICTURE)
    return [_a_million(), _every_size(races), _errors(races), _losses(races), _ten_million()]


def _race_at_each_size(kind: str) -> dict[int, Race]:
    races: dict[int, Race] = {}
    names = list(SOLVERS)
    for count, seeds in SEEDS.items():
        runs, errors = _checked_runs(kind, count, seeds, names)
        times = interleaved(runs, budget=0.5)
        races[count] = Race({name: seconds / seeds for name, seconds in times.items()}, errors)
        names = [name for name in names if _next_time(name, list(races.values())) < PATIENCE]
    return races


def _next_time(name: str, races: Sequence[Race]) -> float:
    """A guess for ten times the points: ten times as long, or more if it is growing faster."""
    before, last = races[max(len(races) - 2, 0)].times[name], races[-1].times[name]
    return last * max(10, last / before)


def _checked_runs(
    kind: str, count: int, seeds: int, names: Sequence[str]
) -> tuple[dict[str, Callable[[], object]], dict[str, float]]:
    """For each solver, a function that solves all the seeds' inputs, and its worst error."""
    inputs = [INPUTS[kind](count, seed) for seed in range(seeds)]
    truths = [proved_squared_radius(points) for points in inputs]
    runs: dict[str, Callable[[], object]] = {}
    errors = {}
    for name in names:
        solver = SOLVERS[name]
        run = runs[name] = partial(_each, solver.radius, [solver.prepare(each) for each in inputs])
        errors[name] = max(map(radius_error, run(), truths), key=abs)
    runs[PASS] = partial(_each, np.max, inputs)
    return runs, errors


def _each(function: Callable[[Any], float], inputs: list[Any]) -> list[float]:
    return [function(each) for each in inputs]


def _a_million() -> Table:
    runs = {
        f"{name} {kind}": run
        for kind in INPUTS
        for name, run in _checked_runs(kind, MILLION, SEEDS_AT_A_MILLION, [OURS, OPENCV])[0].items()
    }
    times = interleaved(runs)
    ours, opencv, floor = (
        {kind: times[f"{name} {kind}"] / SEEDS_AT_A_MILLION for kind in INPUTS}
        for name in (OURS, OPENCV, PASS)
    )
    lead = {kind: opencv[kind] / ours[kind] for kind in INPUTS}
    cost = {kind: ours[kind] / ours["square"] for kind in INPUTS}
    memory = {kind: _extra_memory(make(MILLION)) for kind, make in INPUTS.items()}
    table = Table(
        "A million points",
        f"`mec.enclose`, as a mean over {SEEDS_AT_A_MILLION} seeds. All inputs run in turns, so "
        "none is in the cache. OpenCV gets float32 arrays, and the conversion is not timed. The "
        f"ring is {RING_WIDTH} wide; the circle is cosines and sines; the sorted input is the "
        "square from left to right; the outliers are a few far points round a normal cloud. A "
        "NumPy pass is `np.max(points)`, the floor for any solver. Extra memory is tracemalloc's "
        "peak.",
        ["input", OURS, OPENCV, "speed-up", "against the square", "NumPy passes", "extra memory"],
    )
    for kind in INPUTS:
        ratios = [f"{ratio:.1f}" for ratio in (lead[kind], cost[kind], ours[kind] / floor[kind])]
        table.rows.append(
            [kind, duration(ours[kind]), duration(opencv[kind]), *ratios, str(memory[kind])]
        )
    for kind, least in (("square", 4), ("normal", 4), ("ring", 1.5)):
        goal = f"A million points, {kind}: {least} times faster than OpenCV"
        table.targets.append(Target(goal, f"{lead[kind]:.1f} times", lead[kind] >= least))
    for kind, most in (("sorted", 3), ("outliers", 3), ("circle", 100)):
        goal = f"A million points, {kind}: at most {most} times our time on the square"
        table.targets.append(Target(goal, f"{cost[kind]:.1f} times", cost[kind] <= most))
    goal = "A million points, square: less extra memory than the input"
    table.targets.append(Target(goal, str(memory["square"]), memory["square"].share < 1))
    return table


def _every_size(races: Races) -> Table:
    table = Table(
        "From ten points to ten million",
        "Median times, with the solvers run in turns. Small sizes are means over many seeds. Each "
        "peer gets its input ready-made: float32 for OpenCV, a LineString for Shapely, a list for "
        "smallestenclosingcircle, which is pure Python and does not shuffle. A dash marks a run "
        f"left out because it was heading for more than {PATIENCE:g} seconds.",
        ["input", "points", *SOLVERS, f"{OURS} in NumPy passes"],
        picture=PICTURE,
    )
    for kind, by_count in races.items():
        for count, (times, _) in by_count.items():
            cells = [duration(times[name]) if name in times else "-" for name in SOLVERS]
            table.rows.append([kind, f"{count:,}", *cells, f"{times[OURS] / times[PASS]:.1f}"])
    slowest = max(races, key=lambda kind: races[kind][10].times[OURS])
    ten, ring = races[slowest][10].times[OURS], races["ring"][1000].times
    table.targets = [
        Target("10 points: at most 100 µs", f"{duration(ten)} at worst ({slowest})", ten <= 100e-6),
        Target(
            "1,000 points, ring: faster than Shapely",
            f"{duration(ring[OURS])} against {duration(ring[SHAPELY])}",
            ring[OURS] < ring[SHAPELY],
        ),
    ]
    return table


def _errors(races: Races) -> Table:
    table = Table(
        "Errors on points",
        "The worst error in the radius over the sizes and seeds above, as a fraction of the true "
        "radius, which is found in rational arithmetic from a support that `mec.verify` has "
        "proved. A circle with a negative error cannot hold all the points. Ours is the rounding "
        "up that keeps every point inside. OpenCV's includes the rounding of its input to float32.",
        ["input", *SOLVERS],
    )
    for kind, by_count in races.items():
        worst = [
            max((race.errors.get(name, 0.0) for race in by_count.values()), key=abs)
            for name in SOLVERS
        ]
        table.rows.append([kind, *[f"{error:+.1e}" for error in worst]])
    return table


def _losses(races: Races) -> Table:
    table = Table(
        "Where we lose on points",
        "Every case above in which a peer is faster, as the number of points and, in brackets, how "
        "many times faster. On few points we pay for the interpreter and for exact integers. On "
        "the ring and the circle we must tell apart points that a solver with a tolerance takes as "
        "ties.",
        ["input", *PEERS],
    )
    for kind, by_count in races.items():
        table.rows.append([kind, *[_wins_of(peer, by_count) for peer in PEERS]])
    return table


def _wins_of(peer: str, by_count: dict[int, Race]) -> str:
    leads = {n: times[OURS] / times[peer] for n, (times, _) in by_count.items() if peer in times}
    return "; ".join(f"{n:,} ({lead:.1f})" for n, lead in leads.items() if lead > 1) or "never"


def _ten_million() -> Table:
    table = Table(
        "Ten million points",
        "The square, laid out in memory in several ways, each at two sizes that run in turns. The "
        "memory-mapped file is already in the operating system's cache.",
        ["layout", "a million", "ten million", "growth", "extra memory at ten million"],
    )
    growth, memory = {}, {}
    with tempfile.TemporaryDirectory() as folder:
        for layout, lay_out in _layouts(Path(folder)).items():
            small, large = lay_out(square(MILLION)), lay_out(square(10 * MILLION))
            for points in (small, large):
                proved_squared_radius(points)
            runs = {"small": partial(mec.enclose, small), "large": partial(mec.enclose, large)}
            times = interleaved(runs, rounds=15)
            growth[layout], memory[layout] = times["large"] / times["small"], _extra_memory(large)
            table.rows.append(
                [
                    layout,
                    *map(duration, times.values()),
                    f"{growth[layout]:.1f}",
                    str(memory[layout]),
                ]
            )
            del small, large, points, runs  # Windows cannot remove a file that is mapped
    goal = "Ten million points: at most 12 times the time of a million"
    table.targets.append(Target(goal, f"{growth['float64']:.1f} times", growth["float64"] <= 12))
    for layout, extra in memory.items():
        goal = f"Ten million points, {layout}: extra memory under a quarter of the input"
        table.targets.append(Target(goal, str(extra), extra.share < 0.25))
    return table


def _layouts(folder: Path) -> dict[str, Callable[[NDArray[Any]], NDArray[Any]]]:
    def mapped(points: NDArray[Any]) -> Any:
        path = folder / f"{len(points)}.npy"
        np.save(path, points)
        return np.load(path, mmap_mode="r")

    return {
        "float64": np.asarray,
        "memory-mapped": mapped,
        "float32": lambda points: points.astype(np.float32),
        "two columns of three": lambda points: points[:, [0, 1, 0]].copy()[:, :2],
        "column by column": np.asfortranarray,
    }


class _Memory(NamedTuple):
    size: int
    share: float

    def __str__(self) -> str:
        return f"{self.size / 1e6:.1f} MB, {self.share:.1%} of the input"


def _extra_memory(points: NDArray[Any]) -> _Memory:
    tracemalloc.start()
    try:
        mec.enclose(points)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    return _Memory(peak, peak / points.nbytes)
