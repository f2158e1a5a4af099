"""What the page says in passing: the hint, notices, progress, and words for screen readers."""

from mec.app import readout
from mec.app.dom.elements import choice_button, element, make
from mec.app.dom.page import Later, Page
from mec.app.state.workspace import Notice
from mec.drawing.words import describe_circle

_QUIET_SECONDS = 0.15  # a shorter job is over before its progress could be read


class Status:
    def __init__(self, page: Page) -> None:
        self._page, self._space = page, page.space
        self._speak = Later(400, self._say)
        self._heard: object = None
        self._result_said = ""
        self._revision = page.space.editor.revision
        self._notices: list[Notice] = []
        self._old: list[Notice] = []
        page.on_click("cancel", self._space.cancel)
        page.on_choice("notices", self._dismiss)
        page.views += self._show_hint, self._show_notices, self._show_progress, self._listen

    def _show_hint(self) -> None:
        space = self._space
        element("hint-text").text(space.caption or readout.hint(space, self._page.hand))
        element("hint").flag("data-plain", not space.caption)

    def _show_notices(self) -> None:
        space = self._space
        if not space.editor.drag:  # on a phone, their going would move the canvas under it
            if space.editor.revision != self._revision:  # whoever edits on has read the old ones
                space.notices = [
                    new for new in space.notices if all(new is not n for n in self._old)
                ]
            self._revision, self._old = space.editor.revision, list(space.notices)
        self._notices = list(space.notices)
        if element("notices").changed("notices", self._notices):
            element("notices").children(
                make(
                    "div",
                    make("p", text),
                    choice_button(str(place), "OK", class_="small"),
                    class_="card error" if is_error else "card",
                )
                for place, (text, is_error) in enumerate(space.notices)
            )

    def _dismiss(self, place: str) -> None:
        gone = self._notices[int(place)]
        self._space.notices = [notice for notice in self._space.notices if notice != gone]
        element("stage").node.focus()

    def _show_progress(self) -> None:
        job = self._space.busy_with()
        slow = job is not None and job.seconds > _QUIET_SECONDS and not self._space.editor.drag
        element("busy").show(slow)
        if job and slow:
            counted = f" {job.steps:,} steps" * (job.progress is None)
            element("busy-text").text(f"{job.title}…{counted}")
            bar = element("busy-progress").node
            if job.progress is None:
                bar.removeAttribute("value")
            else:
                bar.value = job.progress

    def _listen(self) -> None:
        space = self._space
        chosen = space.answer and space.answer.chosen
        heard = space.announcement, space.request, space.solving.fresh, chosen
        if heard != self._heard:
            self._heard = heard
            self._speak.restart()

    def _say(self) -> None:
        space, answer = self._space, self._space.answer
        result = describe_circle(answer.scene, answer.circle) if answer else self._result_said
        if answer and answer.groups:
            result = f"{readout.chosen_group(answer)}. {result}"
        words = f"{space.announcement} {result * (result != self._result_said)}".strip()
        space.announcement, self._result_said = "", result
        if words:
            element("spoken").text(words)
