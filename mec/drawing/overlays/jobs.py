"""The jobs that keep the overlays of a scene up to date."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from mec.api.jobs import Job
from mec.drawing.overlays.catalog import OVERLAYS, Off, why_off
from mec.drawing.overlays.findings import Choices, Subject
from mec.drawing.overlays.sites import Sites
from mec.geometry.circle import Circle
from mec.geometry.scene import Scene


class Overlays:
    """Overlays with the same `find` are views of one finding, and share a job."""

    def __init__(self) -> None:
        self.scene, self.choices = Scene(), Choices()
        self.circle: Circle | None = None
        self._revision: int | None = None
        self._sites = Sites(self.scene.points)
        self._jobs: dict[object, Job[Any]] = {}
        for overlay in OVERLAYS.values():
            self._jobs.setdefault(overlay.find, Job(overlay.title))

    def job(self, name: str) -> Job[Any]:
        return self._jobs[OVERLAYS[name].find]

    def jobs(self) -> Iterable[Job[Any]]:
        return self._jobs.values()

    def clear(self) -> None:
        self._revision = None
        for job in self.jobs():
            job.clear()

    def follow(self, scene: Scene, revision: int, choices: Choices, circle: Circle | None) -> None:
        """`revision` changes whenever the scene does. `circle` is None until it is known."""
        if (revision, choices, circle) == (self._revision, self.choices, self.circle):
            return  # this is called many times in a frame
        if revision != self._revision:
            self._sites = Sites(scene.points, self._sites if choices.names else None)
        self.scene, self._revision, self.choices, self.circle = scene, revision, choices, circle
        on = {self.job(name): OVERLAYS[name] for name in choices.names if not self._why_off(name)}
        for job in self.jobs():
            if job not in on:
                job.clear()
            elif not on[job].about_the_circle:
                job.want(revision, partial(on[job].find, self._sites))
            elif circle is None:
                job.outdate()
            else:
                subject = Subject(scene, self._sites, choices, circle)
                job.want((revision, circle, choices), partial(on[job].find, subject))

    def is_chosen(self, name: str) -> bool:
        return name in self.choices.names and len(self.scene) > 0

    def off(self, name: str) -> Off | None:
        error = self.job(name).error
        return self._why_off(name) or (Off("not for these shapes", str(error)) if error else None)

    def reason_off(self, name: str) -> str | None:
        return off.reason if (off := self.off(name)) else None

    def _why_off(self, name: str) -> Off | None:
        if OVERLAYS[name].about_the_circle and self.circle and self.circle.outliers:
            reason = "it is about the circle round every point, and some are left out"
            return Off("some points are left out", reason)
        if OVERLAYS[name].about_the_circle and self.choices.grouped:
            reason = "it is about one circle round every shape, and each group has its own"
            return Off("not for groups", reason)
        return why_off(name, self.scene)
