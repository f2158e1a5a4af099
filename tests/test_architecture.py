"""Imports point one way, and the public names stay what they were."""

import ast
import sys
from pathlib import Path

import pytest

import mec

PACKAGE = Path(mec.__file__).parent
MAY_IMPORT = {
    "geometry": set(),
    "algorithms": {"geometry"},
    "voronoi": {"geometry"},
    "formats": {"geometry"},
    "site": set(),
    "app": {"geometry", "algorithms", "voronoi", "formats"},
    "cli": {"geometry", "algorithms", "voronoi", "formats", "site", "app"},
    "__init__": {"geometry", "algorithms", "voronoi", "formats"},
    "__main__": {"cli"},
}
LIBRARIES = {
    "numpy": "",
    "svgelements": "formats/svg/",
    "openpyxl": "formats/xlsx",
    **dict.fromkeys(["js", "pyodide", "pyodide_js", "pyscript"], "app/dom/"),
}
SOURCES = sorted(path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.py"))


def imported(source):
    for node in ast.walk(ast.parse((PACKAGE / source).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", sorted({source.split("/")[0] for source in SOURCES}))
def test_imports_point_one_way(layer):
    allowed = {layer, *MAY_IMPORT[layer.removesuffix(".py")]}
    for source in (source for source in SOURCES if source.split("/")[0] == layer):
        for name in imported(source):
            top, *rest = name.split(".")
            if top == "mec":
                assert not rest or rest[0] in allowed, f"{source} imports {name}"
                assert "dom" not in rest or source.startswith("app/dom/"), source
            elif top not in sys.stdlib_module_names:
                assert source.startswith(LIBRARIES[top]), f"{source} imports {name}"


def test_the_public_names():
    assert set(mec.__all__) == {
        *("enclose", "steps", "verify", "on_boundary", "fit_radius", "convex_hull", "read"),
        *("farthest_voronoi", "nearest_voronoi", "Circle", "Curve", "Scene", "InputError"),
    }
    assert all(callable(getattr(mec, name)) for name in mec.__all__)
