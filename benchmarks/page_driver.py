"""Look into the running page, for the benchmarks and the browser tests."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playwright.sync_api import Frame, Page

from benchmarks.browser import chromium, host, run_python, wait_until_ready
from mec.site.assemble import assemble

_PRELUDE = "from mec.app.dom.main import running\npage = running[0]\nspace = page.space\n"


@contextmanager
def ready_page() -> Iterator[Page]:
    with host(assemble()) as site, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 800}, service_workers="block")
        page.goto(site.url)
        wait_until_ready(page)
        yield page


def in_workspace(page: Page | Frame, code: str, **variables: Any) -> Any:
    """`run_python`, with `page` and its workspace `space` at hand."""
    return run_python(page, _PRELUDE + code, **variables)
