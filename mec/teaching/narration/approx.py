"""Nielsen and Nock's approximation, in words."""

from mec.algorithms.nielsen_nock import approx
from mec.teaching.narration.listing import Listing

CODE = Listing(
    approx.__name__,
    "bracket the radius: low, high",
    "while high - low > the allowed error:",
    "  r = (low + high) / 2",
    "  while the x-range is wide enough:",
    "    L = vertical line through its middle",
    "    if the disks' intervals on L overlap:",
    "      high = r; try the next r",
    "    take two with disjoint intervals",
    "    if the two disks are disjoint: break",
    "    keep the side where they intersect",
    "  raise low: r is too small, or nearly",
    "return the circle found for high",
)
_APART = "The intervals of {pair:shapes} miss each other. Their disks overlap only to the "
_NOTES = {  # by the step's name and its line of the pseudocode
    ("start", 1): "Idea: trap the best radius in a range, the bracket, and keep halving it. It "
    "starts as {low:.{digits}g} to {high:.{digits}g}.",
    ("trial", 3): "Try radius {r:.{digits}g}, the middle of the bracket. Is there a place that "
    "lies in all the dual disks?",
    ("sweep", 5): "Go over every shape.",
    ("probe", 5): "The line cuts an interval from each disk. {pair[0]:shape}'s has the highest "
    "lower end, and {pair[1]:shape}'s the lowest upper end.",
    ("pierced", 7): "All the intervals share a point. Radius {r:.{digits}g} about it holds "
    "everything, so the bracket loses its upper half.",
    ("disjoint", 9): "The dual disks of {pair:shapes} do not meet, so {r:.{digits}g} is too small. "
    "The bracket now starts at {low:.{digits}g}.",
    ("left", 10): _APART + "left of the line, so look there.",
    ("right", 10): _APART + "right of the line, so look there.",
    ("closed", 11): "The x-range is empty or very narrow, so r is too small or nearly so. The "
    "bracket now starts at {low:.{digits}g}.",
    ("done", 12): "Radius {radius:.{digits}g} holds everything, and none under {low:.{digits}g} "
    "can: it is within a factor 1 + eps of the smallest.",
}
_WHY_SIDE = (
    "Every centre that works is in that overlap. It is convex, so it cannot lie on both sides of a "
    "line that misses it."
)
_WHYS = {
    "start": "A circle about {first:shape} gives the upper end. Any circle must span from "
    "{first:shape} to the farthest shape, so it needs at least half of that.",
    "trial": "A shape's dual disk is all the centres from which radius r covers it, so such a "
    "place would cover them all.",
    "probe": "If those two intervals overlap, all the others reach across that overlap.",
    "pierced": "The best radius cannot be larger than one that works.",
    "disjoint": "No centre serves even these two, until the radius is enough to span them.",
    "left": _WHY_SIDE,
    "right": _WHY_SIDE,
    "closed": "If r were well above the best radius, the centres that work would fill a disk too "
    "wide for this range.",
}
ACTIONS = {
    name: CODE.action(
        name, line, note, _WHYS.get(name, ""), built=int(name in ("start", "pierced"))
    )
    for (name, line), note in _NOTES.items()
}
