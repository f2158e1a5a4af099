"""What `verify` finds."""

from dataclasses import dataclass

from mec.geometry.circle import Point


@dataclass(frozen=True, slots=True)
class Verdict:
    """Truthy if the circle is the smallest that encloses the shapes. `reason` says why, or why not.

    A truthy verdict carries its proof: `contacts` lie on the circle, and their mean with these
    `weights` is the centre, so any move of the centre leads away from one of them.
    """

    ok: bool
    reason: str
    contacts: tuple[Point, ...] = ()
    weights: tuple[float, ...] = ()

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return self.reason
