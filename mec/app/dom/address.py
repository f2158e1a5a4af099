"""Follow the page's address: at the start, and whenever the part after the # changes."""

from typing import Any

from js import window

from mec.app import links
from mec.app.dom.clipboard import show_to_copy
from mec.app.dom.elements import ROOT, element
from mec.app.dom.lesson_bar import LessonBar
from mec.app.dom.page import Page
from mec.app.dom.storage import Saver, autosave_for
from mec.app.dom.toolbar import choose_theme
from mec.formats.link import Link, format_link, parse_link
from mec.geometry.errors import InputError


class Address:
    def __init__(self, page: Page, saver: Saver, lessons: LessonBar) -> None:
        self._page, self._space, self._saver, self._lessons = page, page.space, saver, lessons
        self._link = Link()
        self._revision: int | None = None  # while the scene is still the one in the address
        page.on(window, "hashchange", lambda _: self._follow_afresh())
        page.on_click("reset", self._reset)
        for event in ("pointerdown", "focus"):
            page.on("full-size", event, lambda _: self._aim_full_size())
        page.on("full-size", "click", self._open_full_size)
        page.views.append(self._watch)

    async def follow(self, keep_scene: bool = False) -> None:
        """A link that cannot be read changes nothing, and gets a message."""
        try:
            self._link = link = links.resolved(parse_link(window.location.hash))
        except InputError as error:
            self._page.complain(InputError(f"this link cannot be opened: {error}"))
            return
        ROOT.node.dataset.ui = link.ui
        if link.theme:
            choose_theme(link.theme)
        links.show_link(self._space, link._replace(scene=None) if keep_scene else link)
        self._saver.skip()
        self._revision = None if link.scene is None else self._space.editor.revision
        if lesson := links.lesson_of(link):
            try:
                await self._lessons.open(lesson, link.step or 0)
            except InputError as error:
                self._page.complain(error)

    async def _follow_afresh(self) -> None:
        self._saver.flush()
        if self._page.framed:
            self._saver.autosave = autosave_for(framed=True)
        await self.follow()
        await self._page.until(lambda: self._space.settled)
        self._page.show()  # a frame that is out of sight gets no frames, yet must tell its result

    async def _reset(self) -> None:
        if self._link.scene is None:
            self._space.open(links.opening_scene())
        await self.follow()
        self._saver.autosave.forget()

    def _watch(self) -> None:
        """Once the scene is edited, a reload must bring the saved scene, not the link's."""
        if self._revision not in (None, self._space.editor.revision) and not self._page.framed:
            self._revision = None
            rest = format_link(Link(ui=self._link.ui, theme=self._link.theme))
            window.history.replaceState(None, "", page_address() + f"#{rest}" * bool(rest))

    def _aim_full_size(self) -> str:
        try:
            fragment = format_link(links.link_to(self._space))
        except InputError:  # too big for a link, so the embed's own scene will have to do
            fragment = format_link(self._link._replace(ui="full"))
        element("full-size").node.href = address = f"{page_address()}#{fragment}"
        return address

    def _open_full_size(self, event: Any) -> None:
        address = self._aim_full_size()
        if window.origin == "null":  # a sandbox, which as a rule forbids new windows
            event.preventDefault()
            show_to_copy(address, "This frame may not open windows. Open this address yourself.")


def page_address() -> str:
    return str(window.location.href).partition("#")[0]
