"""What every benchmark shares. Each module has `measure() -> list[Table]`."""

import gc
import statistics
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Target:
    """A goal, the figure that was measured for it, and whether that meets it."""

    goal: str
    measured: str
    met: bool


@dataclass
class Table:
    """One section of docs/performance.md. `method` says how the figures were taken."""

    title: str
    method: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    picture: str | None = None  # a path under docs/


def interleaved(
    contenders: Mapping[str, Callable[[], object]], rounds: int = 9, budget: float = 3.0
) -> dict[str, float]:
    """Median seconds of each, run in turns so that a busy spell costs them all alike.

    A contender drops out of later rounds once it has used `budget` seconds.
    """
    times: dict[str, list[float]] = {name: [] for name in contenders}
    gc.collect()
    for _ in range(rounds):
        for name, run in contenders.items():
            if sum(times[name]) < budget:
                times[name].append(seconds_for(run))
    return {name: statistics.median(taken) for name, taken in times.items()}


def seconds_for(run: Callable[[], object]) -> float:
    started = time.perf_counter()
    run()
    return time.perf_counter() - started


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{_three_figures(seconds / size)} {unit}"
    return f"{_three_figures(seconds / 1e-6)} µs"


def markdown(table: Table) -> str:
    lines = [f"## {table.title}", "", table.method, ""]
    if table.picture:
        lines += [f"![{table.title}]({table.picture})", ""]
    return "\n".join([*lines, grid(table.header, table.rows)])


def grid(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _three_figures(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
