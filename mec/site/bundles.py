"""Sort the page's Python into parts: what the first solve needs, and what can come later."""

import ast
import functools
import gzip
import json
from collections.abc import Iterator
from pathlib import Path

from mec.site import cache, compiler, library, pins
from mec.site.errors import SiteError
from mec.site.fetch import Files
from mec.site.library import module_name, within

NOT_IN_THE_PAGE = ["mec.site", "mec.cli", "mec.__main__"]
# These wait until the page asks for them, but for modules that the others import at their top.
LATER = [
    "mec.teaching",
    "mec.formats",
    "mec.variants",
    "mec.algorithms.pivoting.many",
    "mec.geometry.exact.screen",
    "mec.geometry.exact.batch",
    "mec.geometry.exact.geodesic_bounds",
    "mec.geometry.headings",
    "mec.geometry.units",
    "mec.geometry.objects",
    "mec.drawing.notebook",
    "mec.drawing.roundness",
    "mec.api.groups",
    "mec.drawing.groups",
    "mec.app.first_screen",
    "mec.app.features",
    "mec.app.dom.database",
    "mec.app.dom.features",
    "mec.app.dom.lessons",
]
# The parts beside "start" and "extras", and their packages: libraries, or our own.
ON_DEMAND = {
    "earth": [
        "geographiclib",
        "mec.variants.earth",
        "mec.drawing.earth",
        "mec.app.features.earth",
        "mec.app.dom.features.earth",
    ],
    "atlas": ["world_atlas"],
    "marks": ["mec.teaching.marks", "mec.app.dom.marks", "mec.formats.scorm"],
    "course": ["mec.teaching.course", "mec.app.dom.course"],
    "exercises": ["mec.teaching.exercises", "mec.app.dom.exercise"],
    "svg": ["svgelements", "tinycss2", "cssselect2", "webencodings"],
    "dxf": ["mec.formats.dxf", "ezdxf", "typing_extensions", "configparser"],
    "xlsx": ["openpyxl", "et_xmlfile"],
}
# Parts that the service worker stores only once they are used, being large or for few visitors.
STORED_WHEN_USED = ["dxf", "exercises", "marks"]

# Python, Pyodide and NumPy import these from inside functions or from C, where no scan sees it.
HIDDEN_IMPORTS = """
    _pylong encodings.ascii encodings.latin_1 encodings.utf_8_sig encodings.unicode_escape
    numpy._core._internal numpy._core._methods numpy._core._dtype numpy.ma numpy.rec
    numpy.lib numpy.matrixlib
    pyodide.ffi.wrappers pyodide.code pyodide.webloop traceback linecache tokenize _colorize
""".split()  # noqa: SIM905


def read_sources(package: Path) -> Files:
    """The source files of `mec` that run in the page."""
    paths = {
        f"site-packages/mec/{p.relative_to(package).as_posix()}": p for p in package.rglob("*.py")
    }
    return {
        name: path.read_bytes()
        for name, path in sorted(paths.items())
        if path.stem.isidentifier() and not within(module_name(name), NOT_IN_THE_PAGE)
    }


def make_parts(sources: Files, *, precompile: bool) -> dict[str, Files]:
    """For each part, its packs by name. Libraries and `mec` are apart, as they change apart.

    Without `precompile`, a source with no bytecode in the cache ships as it is: that costs
    the page milliseconds, where starting the compiler would cost an edit seconds.
    """
    early = _at_start(sources)
    imports = {module for name in early for module in _imports(sources[name])}
    parts = _library_packs(tuple(sorted(m for m in imports if not within(m, ["mec"]))))
    own = _bytecode(sources, precompile)
    start = {name: data for name, data in own.items() if name.removesuffix("c") in early}
    later: dict[str, Files] = {}
    for name in own.keys() - start.keys():
        later.setdefault(_on_demand(module_name(name)) or "extras", {})[name] = own[name]
    return {
        "start": {"python": parts["start"], "mec": pack(start)},
        **{
            part: ({f"python-{part}": parts[part]} if part in parts else {})
            | ({f"mec-{part}": pack(later[part])} if part in later else {})
            for part in ("extras", *ON_DEMAND)
        },
    }


def pack(files: Files) -> bytes:
    """A line of JSON with the names and sizes, then the contents, all under gzip.

    One stream is far smaller than a zip of the same files, and browsers inflate it natively.
    """
    names = sorted(files)
    index = json.dumps([(f"{pins.PYTHON_LIB}/{name}", len(files[name])) for name in names])
    return gzip.compress(
        b"".join([index.encode(), b"\n", *map(files.__getitem__, names)]), 6, mtime=0
    )


def _at_start(sources: Files) -> set[str]:
    paths = {module_name(name): name for name in sources}
    found = set()
    waiting = [module for module in paths if not (within(module, LATER) or _on_demand(module))]
    while waiting:
        if (module := waiting.pop()) in paths and paths[module] not in found:
            found.add(paths[module])
            waiting += [module.rpartition(".")[0], *_imports(sources[paths[module]], top=True)]
    return found


@functools.cache
def _imports(source: bytes, top: bool = False) -> tuple[str, ...]:
    """Every name that a source may import as a module: anywhere, or at its `top` level."""
    try:
        tree = ast.parse(source)
    except SyntaxError:
        return ()  # reported when the file is compiled
    nodes = tree.body if top else ast.walk(tree)
    return tuple(name for node in nodes for name in _imported_by(node))


def _imported_by(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
        yield node.module
        yield from (f"{node.module}.{alias.name}" for alias in node.names)


@functools.cache
def _library_packs(imports: tuple[str, ...]) -> Files:
    """One pack of library modules for each part, given what `mec` imports at the start."""
    modules = {module_name(name) for name in library.compiled()}
    named = {module for module in modules if module in imports or within(module, HIDDEN_IMPORTS)}
    wanted = sorted(module for module in named if not _on_demand(module))
    trace = cache.remember(
        f"trace-{cache.digest(library.VERSION, *wanted)}",
        lambda: " ".join(compiler.trace_imports(wanted, library.compiled())).encode(),
    )
    needed = set(trace.decode().split())
    parts: dict[str, Files] = {}
    for name, data in library.compiled().items():
        module = module_name(name)
        part = "start" if module in needed else _on_demand(module) or "extras"
        parts.setdefault(part, {})[name] = data
    return {part: _cached_pack(files) for part, files in parts.items()}


def _cached_pack(files: Files) -> bytes:
    return cache.remember(f"pack-{cache.digest(library.VERSION, *files)}", lambda: pack(files))


def _on_demand(module: str) -> str | None:
    return next((part for part, packages in ON_DEMAND.items() if within(module, packages)), None)


def _bytecode(sources: Files, precompile: bool) -> Files:
    keys = {
        name: f"module-{cache.digest(compiler.VERSION, name, sources[name])}" for name in sources
    }
    code = {name: data for name, key in keys.items() if (data := cache.recall(key))}
    if precompile and (missing := {name: sources[name] for name in sources.keys() - code}):
        for name, data in compiler.compile_modules(missing, library.compiled()).items():
            cache.keep(keys[name], data)
            code[name] = data
        if broken := sorted(name.removeprefix("site-packages/") for name in sources.keys() - code):
            raise SiteError(
                f"There is a syntax error in {', '.join(broken)}. Fix it and try again."
            )
    return {f"{name}c": data for name, data in code.items()} | {
        name: sources[name] for name in sources.keys() - code
    }
