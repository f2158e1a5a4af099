"""Reading big files: `mec solve` against `numpy.loadtxt`, and `mec.read` in the page."""

import io
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import mec
from benchmarks.browser import chromium, host, run_python, wait_until_ready
from benchmarks.harness import Table, Target, duration, interleaved
from benchmarks.inputs import normal
from mec.geometry.inputs import Floats
from mec.site.assemble import assemble

MILLION = 1_000_000
PAGE_SECONDS = 2.0
LINEAR_GROWTH = 12  # ten times the rows, and a fifth more for noise

_LOADTXT = "import sys, numpy; numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1)"
# A child's peak memory starts from its parent's, so a small parent stands between.
_PEAK_MEMORY = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""
_READ_IN_PAGE = """import time, js, numpy
from mec.formats.limits import PAGE_POINTS
from mec.formats.read import load

data = (await (await js.fetch(name)).arrayBuffer()).to_bytes()
work, times = load(data, max_points=PAGE_POINTS), [time.perf_counter()]
try:
    while True:
        next(work)
        times.append(time.perf_counter())
except StopIteration as finished:
    points = finished.value.scene.points
[numpy.diff([*times, time.perf_counter()]), len(points), points[::1000]]"""


def measure() -> list[Table]:
    points = np.round(normal(MILLION) * 1000, 6)
    files = {name: write(points) for name, write in _FORMS.items()}
    return [_command(points, files["CSV"]), _formats(points, files)]


def _text(points: Floats, header: str, row: str) -> bytes:
    return (header + (row * len(points)) % tuple(points.ravel().tolist())).encode()


def _npy(points: Floats) -> bytes:
    file = io.BytesIO()
    np.save(file, points)
    return file.getvalue()


_FORMS: dict[str, Callable[[Floats], bytes]] = {
    "CSV": lambda points: _text(points, "x,y\n", "%.6f,%.6f\n"),
    "CSV with labels and decimal commas": lambda points: _text(
        points, "Name;X;Y\r\n", "Maß;%.6f;%.6f\r\n"
    ).replace(b".", b","),
    "scene file": lambda points: json.dumps({"points": points.tolist()}).encode(),
    "NumPy array": _npy,
}


def _command(points: Floats, csv: bytes) -> Table:
    table = Table(
        "A big CSV on the command line",
        "Two columns with six decimals. `mec solve` reads and solves; `numpy.loadtxt` only reads. "
        "Each runs as a process of its own, so both times include starting Python and NumPy.",
        ["rows", "file", "mec solve", "numpy.loadtxt", "ratio", "peak memory of mec solve"],
    )
    header, line_end, rows = csv.partition(b"\n")
    radius, figures = mec.enclose(points).radius, []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "points.csv")
        solve = ["-m", "mec", "solve", str(path), "--json"]
        for copies in (1, 10):
            with path.open("wb") as file:
                file.writelines([header, line_end, *[rows] * copies])
            result = json.loads(_python(*solve))
            if (result["count"], result["radius"]) != (copies * MILLION, radius):
                raise AssertionError(f"mec solve gave {result}")
            contenders = {
                "mec": partial(_python, *solve),
                "numpy": partial(_python, "-c", _LOADTXT, str(path)),
            }
            ours, theirs = interleaved(contenders, rounds=7, budget=6).values()
            peak = int(_python("-c", _PEAK_MEMORY, sys.executable, *solve))
            peak *= 1 if sys.platform == "darwin" else 1024
            figures.append((ours, ours / theirs, peak))
            sizes = f"{copies * MILLION:,}", _megabytes(path.stat().st_size)
            times = duration(ours), duration(theirs), f"{ours / theirs:.2f}"
            table.rows.append([*sizes, *times, _megabytes(peak)])
    ratio = figures[0][1]
    time, _, memory = (large / small for small, large in zip(*figures, strict=True))
    table.targets = [
        Target(
            "`mec solve` on a million rows takes at most twice the time of `numpy.loadtxt`",
            f"{ratio:.2f} times",
            ratio <= 2,
        ),
        Target(
            "Its time and memory grow linearly to ten million rows",
            f"{time:.1f} times the time, {memory:.1f} times the memory",
            max(time, memory) <= LINEAR_GROWTH,
        ),
    ]
    return table


def _formats(points: Floats, files: dict[str, bytes]) -> Table:
    table = Table(
        "Reading a million points",
        "From bytes in memory to a scene, in CPython and in the page's Pyodide under Chromium. "
        "The page can draw, or cancel, between any two steps.",
        ["format", "file", "CPython", "page", "longest step in the page"],
    )
    served = {f"{number}.bin": data for number, data in enumerate(files.values())}
    in_page = {}
    with host(assemble() | served) as site, chromium() as browser:
        page = browser.new_page()
        page.goto(site.url)
        wait_until_ready(page)
        page.evaluate("mecRuntime.load('extras')")
        for (name, data), address in zip(files.items(), served, strict=True):
            steps, count, sample = run_python(page, _READ_IN_PAGE, name=address)
            right_in_page = (count, sample) == (MILLION, points[::1000].tolist())
            if not right_in_page or not np.array_equal(mec.read(data).points, points):
                raise AssertionError(f"the {name} was misread")
            in_page[name] = sum(steps)
            native = interleaved({name: partial(mec.read, data)}, rounds=3)[name]
            times = map(duration, (native, sum(steps), max(steps)))
            table.rows.append([name, _megabytes(len(data)), *times])
    goal = f"The page reads a million-row CSV in under {PAGE_SECONDS:g} s"
    table.targets = [Target(goal, duration(in_page["CSV"]), in_page["CSV"] < PAGE_SECONDS)]
    return table


def _python(*arguments: str) -> bytes:
    return subprocess.run([sys.executable, *arguments], stdout=subprocess.PIPE, check=True).stdout


def _megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"
