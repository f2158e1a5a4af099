"""The method, its options and the overlays."""

from typing import Any

from mec.api.methods import METHODS
from mec.app import readout
from mec.app.dom.elements import element
from mec.app.dom.page import Page
from mec.app.editing.edits import check_radius
from mec.app.state.links import opening_scene
from mec.app.state.settings import Settings
from mec.drawing.overlays.catalog import OVERLAYS
from mec.drawing.overlays.notes import note, region_shown

# The stops of the slider: 1e-9, 2e-9, 5e-9, and so on up to 0.5.
_EPS_STOPS = [float(f"{digit}e{power}") for power in range(-9, 0) for digit in (1, 2, 5)]
_VISIBLE_EPS = 0.1
_ENOUGH_FOR_OUTLIERS = 4


class SettingsPanel:
    def __init__(self, page: Page) -> None:
        self._space = space = page.space
        self._opening = opening_scene()  # whose screen is kept simple
        for name in OVERLAYS:
            page.on(f"overlay-{name}", "change", self._overlay_toggled)
        page.on("method", "change", lambda event: space.adjust(method=event.target.value))
        page.on("shuffle", "change", lambda event: space.adjust(shuffle=event.target.checked))
        page.on("live", "change", lambda event: space.adjust(live=event.target.checked))
        page.on("eps", "input", lambda event: space.adjust(eps=_EPS_STOPS[int(event.target.value)]))
        page.on_click("show-outliers", lambda: space.leave_out("1"))
        page.on("seed", "change", self._seed_typed)
        page.on("trial-radius", "input", self._radius_slid)
        page.on("typed-radius", "change", self._radius_typed)
        page.views += self._show_method, self._show_overlays

    def _show_method(self) -> None:
        space, settings, player = self._space, self._space.settings, self._space.player
        element("method-choice").show(not player)
        element("learn").show(not player)
        only_points = len(space.scene.points) == len(space.scene) >= _ENOUGH_FOR_OUTLIERS
        offered = only_points and settings.outliers is None and space.scene != self._opening
        element("show-outliers").show(offered)
        element("method").fill(settings.method)
        element("method-note").say(readout.method_note(space))
        running = player.method if player else METHODS[space.method]
        shuffled = running.uses_shuffle
        element("randomness").show(shuffled)
        element("shuffle").fill(settings.shuffle)
        element("seed").fill(str(settings.seed))
        element("live").fill(settings.live)
        approximate = running.uses_eps or (not player and "approx" in settings.overlays)
        element("method-section").show(shuffled or approximate or not player)
        _place("eps-row", "learn" if running.uses_eps else "note-approx")
        element("eps-row").show(approximate)
        element("eps").fill(str(sum(stop < settings.eps for stop in _EPS_STOPS)))
        element("eps").attribute("aria-valuetext", f"{settings.eps:g}")
        element("eps-value").text(f"{settings.eps:g}")

    def _show_overlays(self) -> None:
        space, overlays = self._space, self._space.overlays
        element("overlay-section").show(not space.player)
        for name in OVERLAYS:
            element(f"overlay-{name}").fill(name in space.settings.overlays)
            element(f"note-{name}").say(note(overlays, name))
        _place("radius-row", "note-dual" if "dual" in space.settings.overlays else "note-fit")
        region = region_shown(overlays)
        element("radius-row").show(region)
        if region:
            times = region.radius / region.smallest.radius if region.smallest.radius else 1.0
            words = f"{times:.3f} \N{MULTIPLICATION SIGN} smallest"
            element("trial-radius").fill(f"{100 * times:.1f}")
            element("trial-radius").attribute("aria-valuetext", words)
            element("radius-value").text(f"= {words}")
            element("typed-radius").fill(f"{region.radius:.12g}")

    def _seed_typed(self, _: object) -> None:
        field = element("seed")
        field.forget()
        self._space.adjust(seed=readout.typed_integer(field.read(), "the seed"))

    def _overlay_toggled(self, event: Any) -> None:
        space, name = self._space, event.target.value
        chosen = set(space.settings.overlays) ^ {name}
        space.adjust(overlays=tuple(name for name in OVERLAYS if name in chosen))
        if name == "approx":  # the usual error is far less than a pixel, so it could not be seen
            usual = Settings().eps
            old, new = (usual, _VISIBLE_EPS) if name in chosen else (_VISIBLE_EPS, usual)
            if space.settings.eps == old and not METHODS[space.method].uses_eps:
                space.adjust(eps=new)

    def _radius_typed(self, _: object) -> None:
        field = element("typed-radius")
        field.forget()
        check_radius(radius := readout.typed_number(field.read(), "R"))
        self._space.adjust(radius=radius)

    def _radius_slid(self, event: Any) -> None:
        if region := region_shown(self._space.overlays):
            self._space.adjust(radius=region.smallest.radius * (float(event.target.value) / 100))


def _place(slider: str, before: str) -> None:
    """Keep a slider beside the choice that it belongs to."""
    if element(slider).changed("before", before):
        element(before).node.before(element(slider).node)
