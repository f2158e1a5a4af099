"""Take the README's screenshot of the real page."""

from pathlib import Path

from benchmarks.page_driver import ready_page

if __name__ == "__main__":
    with ready_page() as page:
        page.set_viewport_size({"width": 1200, "height": 680})
        page.check("#overlay-hull")
        page.check("#overlay-farthest")
        page.wait_for_timeout(500)
        page.screenshot(path=Path(__file__).with_name("page.png"))
