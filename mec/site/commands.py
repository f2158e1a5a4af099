"""The `serve` and `build` commands. Each prints its own messages and returns an exit code."""

import errno
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

from mec.site import folder
from mec.site.assemble import PACKAGE, PAGE, assemble
from mec.site.errors import SiteError, say
from mec.site.server import LiveSite, Server

USUAL_PORTS = range(8000, 8020)
FAILED, INTERRUPTED = 1, 130


def serve(port: int | None, open_browser: bool) -> int:
    """Serve the page on loopback until Ctrl+C. With no `port`, take the first free usual one."""
    try:
        with _listen(port) as server:  # first, so that a busy port is known before any download
            server.find = LiveSite(PAGE, PACKAGE).find
            print(f"Serving the page at {server.url} (Ctrl+C stops it)", flush=True)
            if open_browser:  # in a thread, since a text browser would never return
                threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
            with suppress(KeyboardInterrupt):
                server.serve_forever()
    except (SiteError, OSError, KeyboardInterrupt) as error:
        return _report(error)
    return 0


def build(directory: Path) -> int:
    """Write the site as a static folder."""
    try:
        folder.earlier_files(directory)  # refuse before any download
        site = assemble()
        folder.write(site, directory)
    except (SiteError, OSError, KeyboardInterrupt) as error:
        return _report(error)
    size = sum(map(len, site.values())) / 1e6
    print(f"Built the site in {directory} ({size:.0f} MB). Copy it to any static host.")
    return 0


def _listen(port: int | None) -> Server:
    if port is None:
        for usual in USUAL_PORTS:
            with suppress(OSError):
                return Server(usual)
        return Server(0)
    if not 0 <= port <= 65535:
        raise SiteError(f"There is no port {port}. Give --port a number from 0 to 65535.")
    try:
        return Server(port)
    except OSError as error:
        cause = "is already in use" if error.errno == errno.EADDRINUSE else f"is refused ({error})"
        raise SiteError(
            f"Port {port} {cause}. Choose another with --port, or leave that out to get a free one."
        ) from error


def _report(error: BaseException) -> int:
    if isinstance(error, KeyboardInterrupt):
        say("Stopped. Run the command again to carry on.")
        return INTERRUPTED
    if isinstance(error, OSError):
        say(
            f"{error}. Check that the path is a folder you can write to and that the disk has room."
        )
    else:
        say(str(error))
    return FAILED
