"""Files and text coming in: by Open, by dropping and by pasting."""

import time
from functools import partial
from typing import Any

from js import Date, document
from pyodide.ffi import JsException

from mec.app.autosave import Saved
from mec.app.dom import dialogs
from mec.app.dom.elements import choice_button, element, js_object, listen, make
from mec.app.dom.page import Page
from mec.app.dom.storage import Saver
from mec.app.dom.toolbar import is_typing
from mec.app.readout import sentence
from mec.formats.limits import PAGE_POINTS, check_size
from mec.geometry.errors import InputError
from mec.geometry.scene import describe

_PASTED = "the pasted text"


class Opening:
    def __init__(self, page: Page, saver: Saver) -> None:
        self._page, self._space, self._saver = page, page.space, saver
        self._recent: list[Saved] = []
        self._in_doubt: tuple[bytes, str] | None = None  # the table whose columns are being chosen
        page.on_click("show-open", self._show)
        page.on_click("choose-file", lambda: element("file").node.click())
        page.on_click("open-typed", lambda: self._read(element("typed").read().encode(), _PASTED))
        page.on_click("use-columns", self._use_columns)
        page.on_choice("recent", self._restore)
        page.on("file", "change", self._chosen)
        page.on("columns-dialog", "close", self._columns_closed)
        listen(document, "dragover", lambda event: event.preventDefault())
        page.on(document, "drop", lambda event: self._transferred(event, event.dataTransfer))
        page.on(document, "paste", lambda event: self._transferred(event, event.clipboardData))

    def _show(self) -> None:
        self._saver.flush()
        self._recent = self._saver.autosave.recent()
        element("recent-section").show(self._recent)
        element("recent").children(
            choice_button(str(place), make("b", saved.label), _when(saved.time))
            for place, saved in enumerate(self._recent)
        )
        dialogs.show("open")

    def _restore(self, place: str) -> None:
        saved = self._recent[int(place)]
        self._space.open(saved.scene(), saved.title)
        dialogs.close_all()

    def _chosen(self, event: Any) -> object:
        files = list(event.target.files)
        event.target.value = ""  # or choosing the same file again would be no change
        return self._read_files(files)

    def _transferred(self, event: Any, transfer: Any) -> object:
        files, text = list(transfer.files), str(transfer.getData("text/plain"))
        # Spreadsheets put a picture of the cells on the clipboard, beside their text.
        if files and not (text.strip() and files[0].type in ("image/png", "image/tiff")):
            event.preventDefault()
            return self._read_files(files)
        if is_typing(event) or not text.strip():
            return None
        event.preventDefault()
        return self._read(text.encode(errors="replace"), _PASTED)

    async def _read_files(self, files: list[Any]) -> None:
        if len(files) > 1:
            raise InputError(f"open one file at a time, not {len(files)}")
        for file in files:
            check_size(file.size)
            try:
                data = (await file.arrayBuffer()).to_bytes()
            except JsException:
                raise InputError(f"the browser could not read {file.name}") from None
            await self._read(data, str(file.name))

    async def _read(self, data: bytes, name: str, columns: str | None = None) -> None:
        await self._page.load("extras")
        from mec.formats import read

        if library := read.needs(data, name):
            await self._page.load(library)
        asked_in = document.querySelector("dialog[open]")
        dialogs.close_all()  # a dialog would cover the progress and Cancel
        reading = partial(read.load, data, name, columns=columns, max_points=PAGE_POINTS)
        try:
            scene, notices = await self._page.run(f"Reading {name}", reading)
        except InputError as error:
            if isinstance(error, read.AmbiguousColumns):
                self._ask_for_columns(error.cause, error.header, error.preview)
            elif asked_in:
                asked_in.showModal()
            if element("columns-dialog").node.open:
                self._in_doubt = data, name
            if isinstance(error, read.AmbiguousColumns):
                return
            raise InputError(f"could not open {name}: {error}") from None
        self._saver.flush()
        self._space.open(scene)
        self._space.go()
        self._space.caption = f"Opened {name}: {describe(scene)}. Undo brings back the last scene."
        self._space.announcement = self._space.caption
        if notices:
            self._space.notify(" ".join(map(sentence, notices)))

    def _ask_for_columns(self, cause: str, header: list[str], preview: list[list[str]]) -> None:
        count = max(map(len, [header, *preview]))
        names = [*header, *[""] * (count - len(header))]
        titles = {
            str(number): f"{number}: {name[:40]}" if name else f"Column {number}"
            for number, name in enumerate(names, 1)
        }
        element("columns-cause").text(sentence(cause))
        element("columns-preview").table(list(titles.values()), preview)
        for axis, choice in (("x", "1"), ("y", "2"), ("r", "")):
            element(f"column-{axis}").options(titles if choice else {"": "None", **titles})
            element(f"column-{axis}").node.value = choice
        dialogs.show("columns")

    def _use_columns(self) -> object:
        columns = ",".join(filter(None, (element(f"column-{axis}").read() for axis in "xyr")))
        return self._in_doubt and self._read(*self._in_doubt, columns)

    def _columns_closed(self, event: Any) -> None:
        if not event.target.open:
            self._in_doubt = None


def _when(seconds: float) -> str:
    style = js_object(dateStyle="medium", timeStyle="short")
    return str(Date.new(min(seconds, time.time()) * 1000).toLocaleString(None, style))
