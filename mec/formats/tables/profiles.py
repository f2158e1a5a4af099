"""Profiles measured round a part: angles with radii or deviations, or points at one level."""

import re
from typing import Any

import numpy as np

from mec.formats.loading import AmbiguousColumns
from mec.formats.tables.choice import Choice
from mec.geometry.errors import InputError
from mec.geometry.inputs import Floats
from mec.geometry.units import FULL_TURN, UNIT_PATTERN, converted, unit_named

_NOMINAL = (
    rf"(?i)\bnom(?:inal)?[\W_]*(dia|ø|durch)?[^\d\n]{{0,30}}?(?:[(\[]({UNIT_PATTERN})[)\]]\W*)?"
    rf"(\d+(?:[.,]\d+)?) ?({UNIT_PATTERN}(?!\w))?"
)
_MEASURES = {"°": "degrees", "rad": "radians", "gon": "gon"}
_NOMINAL_UNITS = {"µm": "mm", "nm": "mm", "µin": "in", "mil": "in"}  # for deviations in each


def confirmed(numbers: Floats, choice: Choice) -> Floats:
    """What only the whole of a column can show: that it is constant, or goes once round."""
    if choice.used.pop("level", None):
        if np.ptp(numbers[:, 2]):
            raise AmbiguousColumns("there are 3 columns of numbers, and none is constant")
        return numbers[:, :2].copy()
    unnamed = "x" in choice.used and choice.request.columns is None and not choice.match.pairs
    for order in (1, -1) if unnamed else ():
        if _goes_round(numbers[:, ::order], choice):
            angle, radial = choice.axes[::order]
            choice.take_polar(angle, radial, choice.request.polar)
            return numbers[:, ::order]
    return numbers


def _goes_round(numbers: Floats, choice: Choice) -> bool:
    """Whether two columns with no telling names are angles round one turn, and a profile."""
    if (count := len(numbers)) < 6 or numbers.shape[1] > 2:
        return False
    angles, radii = numbers.T
    span = float(angles[-1] - angles[0]) * count / (count - 0.5)  # whether it closes or not
    turn = 360 if span > 7 else FULL_TURN["rad"]
    if abs(span / turn - 1) > max(0.6 / count, 0.02) or not -turn / 2 <= angles[0] <= turn / 6:
        return False
    flat = np.ptp(radii) < radii.min() or (turn == 360 and abs(radii).max() < 1)
    return bool((np.diff(angles) > 0).all() and (flat or choice.request.polar))


def from_polar(numbers: Floats, choice: Choice, unit: str, preamble: str) -> tuple[Floats, Any]:
    (angle, radial), angles, radii, what = choice.axes, numbers[:, 0], numbers[:, 1], "radii"
    measure = angle.unit or unit_named(angle.title)
    measure = measure if measure in FULL_TURN else "°" if abs(angles).max() > 6.3 else "rad"
    nominal: Any = choice.request.nominal
    if "deviation" in choice.used or radii.min() < 0 or (nominal and 2 * radii.max() < nominal):
        own = ""  # the nominal radius's unit
        if column := choice.used.get("nominal"):
            nominal, own = numbers[:, 2] / (1 + (column.heading.role == "diameter")), column.unit
        elif nominal is None and (stated := re.search(_NOMINAL, preamble)):
            nominal = float(stated[3].replace(",", ".")) / (1 + bool(stated[1]))
            own = unit_named(stated[2] or stated[4])
        elif nominal is None:
            how = "type it in" if choice.request.picker else "use mec roundness --nominal R"
            raise InputError(
                f"column {radial} holds deviations, and no nominal radius is given; "
                f"{how}, or put a line such as 'Nominal radius: 25 mm' above the table"
            )
        own = own or _NOMINAL_UNITS.get(unit, unit)
        radii, unit = nominal + converted(radii, unit or own, own), own
        what = f"deviations from a radius of {np.mean(nominal):g} {unit}".strip()
        if radii.min() < 0:
            raise InputError(f"column {radial} deviates by more than the nominal radius")
    turns, how = angles * (2 * np.pi / FULL_TURN[measure]), _MEASURES[measure]
    if {"azimuth", "bearing"} & set(angle.heading.others):
        turns, how = np.pi / 2 - turns, f"{how} clockwise from north,"
    choice.say(angle, f"is read as {how} and column {radial} as {what}, since the table is polar")
    return np.column_stack([radii * np.cos(turns), radii * np.sin(turns)]), {"unit": unit or None}
