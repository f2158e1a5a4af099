"""Inputs with known answers."""

import json
import lzma
from pathlib import Path

import numpy as np
import pytest

CASES = Path(__file__).parent / "cases"
LIBRARY_CHECKER = Path(__file__).parents[2] / "shared" / "cases" / "library-checker"


def cases(kind):
    """The cases of tests/cases/<kind>.json, as pytest parameters."""
    listed = json.loads((CASES / f"{kind}.json").read_text(encoding="utf-8"))
    return [pytest.param(case, id=case.get("name") or case["file"]) for case in listed]


def library_checker_names():
    """Library Checker's tests are public data, kept beside the checkout and not in it."""
    names = sorted(path.name.removesuffix(".in.xz") for path in LIBRARY_CHECKER.glob("*.in.xz"))
    absent = pytest.mark.skip(reason="Library Checker's tests are not beside this checkout")
    return names or [pytest.param("absent", marks=absent)]


def library_checker(name):
    """The points of one test, and the 0/1 string that the judge expects."""
    numbers = lzma.decompress((LIBRARY_CHECKER / f"{name}.in.xz").read_bytes()).split()
    expected = lzma.decompress((LIBRARY_CHECKER / f"{name}.out.xz").read_bytes())
    return np.array(numbers[1:], dtype=np.int64).reshape(-1, 2), expected.decode().strip()
