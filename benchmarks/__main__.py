"""Run the benchmarks. With no topic named, run them all and write docs/performance.md."""

import argparse
import multiprocessing
import os
import platform
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from pathlib import Path

import numpy as np

from benchmarks.browser import chromium
from benchmarks.harness import Table, grid, markdown

TOPICS = (
    "points",
    "library_checker",
    "approximation",
    "curves",
    "files",
    "page_peers",
    "page_frames",
    "startup",
)
REPORT = Path(__file__).parents[1] / "docs" / "performance.md"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("topics", nargs="*", help=f"any of {', '.join(TOPICS)}")
    topics = parser.parse_args().topics
    if unknown := set(topics) - set(TOPICS):
        parser.error(f"there is no topic called {', '.join(sorted(unknown))}")
    tables = []
    for topic in topics or TOPICS:
        # A process for each, so that none inherits the state of another's memory.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            measured = process.submit(import_module(f"benchmarks.{topic}").measure).result()
        print(*map(markdown, measured), _targets(measured), sep="\n", flush=True)
        tables += measured
    if not topics:
        REPORT.write_text(_report(tables), encoding="utf-8")
        print(f"Wrote {REPORT}")


def _report(tables: list[Table]) -> str:
    with chromium() as browser:
        machine = (
            f"{os.cpu_count()} cores ({platform.machine()}, {platform.system()}), with CPython "
            f"{platform.python_version()}, NumPy {np.__version__} and Chromium {browser.version}"
        )
    opening = (
        "# Performance\n\n"
        "`.venv/bin/python -m benchmarks` measures everything here and writes this page; "
        "`python check.py` sets up `.venv`. Name a topic, such as `points`, to print just its "
        "tables. Contenders run in turns on the same data, and answers are checked before they are "
        "timed. Ratios carry over to other machines better than times and frame rates, which on "
        "shared cores can vary twofold between runs.\n\n"
        f"This run had {machine}.\n"
    )
    return "\n".join([opening, "## Targets\n", _targets(tables), *map(markdown, tables)])


def _targets(tables: list[Table]) -> str:
    targets = [target for table in tables for target in table.targets]
    rows = [[each.goal, each.measured, "yes" if each.met else "**no**"] for each in targets]
    return grid(["Target", "Measured", "Met"], rows)


if __name__ == "__main__":
    main()
