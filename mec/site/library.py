"""The standard library, NumPy and the readers' packages, compiled for the page.

Paths are relative to Pyodide's library folder: `json/decoder.pyc`, `site-packages/numpy/...`.
"""

import functools

from mec.site import cache, compiler, pins
from mec.site.errors import say
from mec.site.fetch import Files, unpack, unzip, zip_up

# What a page has no use for: terminals, servers, mail, debuggers, build and test tools, and the
# parts of NumPy that the package does without. The rest ships, since it may be imported lazily.
LEFT_OUT = """
    __hello__ __phello__ _pydatetime _pyio _pyrepl antigravity argparse bdb cProfile cmd compileall
    concurrent.interpreters configparser doctest email ftplib getpass http imaplib mailbox
    modulefinder multiprocessing netrc optparse pdb pickletools plistlib poplib profile pstats pty
    pyclbr pydoc shelve smtplib socketserver sqlite3 symtable tabnanny this trace unittest wave
    wsgiref xmlrpc zipapp zoneinfo logging.config logging.handlers urllib.request importlib.metadata
    numpy._pyinstaller numpy.conftest numpy.core numpy.distutils numpy.f2py numpy.fft
    numpy.polynomial numpy.random numpy.testing numpy.typing.mypy_plugin numpy.ma.testutils
""".split()  # noqa: SIM905
VERSION = cache.digest(compiler.VERSION, *(pin.sha256 for pin in pins.WHEELS), *LEFT_OUT)


@functools.cache
def compiled() -> Files:
    """All that the page may import, apart from `mec` itself."""
    return unzip(cache.remember(f"library-{VERSION}", _compile))


def module_name(path: str) -> str:
    """The dotted name of the module in a file."""
    dotted = path.removeprefix("site-packages/").partition(".")[0].replace("/", ".")
    return dotted.removesuffix(".__init__")


def within(module: str, packages: list[str]) -> bool:
    """Whether a module is one of `packages` or lies inside one."""
    return any(f"{module}.".startswith(f"{package}.") for package in packages)


def _compile() -> bytes:
    files = unzip(unpack(pins.PYODIDE)["python_stdlib.zip"])
    for wheel in pins.WHEELS:
        files |= {f"site-packages/{name}": data for name, data in unpack(wheel).items()}
    files = {name: data for name, data in files.items() if not within(module_name(name), LEFT_OUT)}
    say("Compiling Python's library and NumPy for the browser (once; up to a minute)...")
    code = compiler.compile_modules({n: data for n, data in files.items() if n.endswith(".py")})
    binaries = {name: data for name, data in files.items() if name.endswith(".so")}
    return zip_up({f"{name}c": data for name, data in code.items()} | binaries)
