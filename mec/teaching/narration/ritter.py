"""Ritter's circle, in words."""

from mec.algorithms import ritter
from mec.teaching.narration.listing import Listing

CODE = Listing(
    ritter.__name__,
    "find the extreme points in x and in y",
    "C = circle on the pair farther apart",
    "for each point p:",
    "  if p is outside C:",
    "    C = smallest circle round C and p",
    "return C",
)
_NOTES = {  # by the step's name and its line of the pseudocode
    ("extremes", 1): "Idea: guess a circle, then grow it for each point outside. Guess from the "
    "outermost points: {extremes:shapes}.",
    ("build", 2): "Of the left-right pair and the bottom-top pair, take the one farther apart as a "
    "diameter: {pair:shapes}.",
    ("sweep", 3): "Go over a block of points.",
    ("inside", 4): "{point:shape} lies within the circle, so nothing changes.",
    ("outside", 4): "{point:shape} lies outside, so the circle must grow.",
    ("grow", 5): "Grow just enough to hold {point:shape} and all of the old circle.",
    ("done", 6): "The circle holds every point, with radius {radius:.6g}. It has only ever grown, "
    "so it may be larger than it need be.",
}
_WHYS = {
    "build": "Any circle must span those two, so this guess is never too large.",
    "grow": "The old circle held every earlier point, so none of them needs another test.",
}
ACTIONS = {
    name: CODE.action(
        name,
        line,
        note,
        _WHYS.get(name, ""),
        tests=int(line == 4),
        built=int(name in ("build", "grow")),
    )
    for (name, line), note in _NOTES.items()
}
