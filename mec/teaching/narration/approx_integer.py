"""Nielsen and Nock's search on a lattice: the words of approx.py, after one more line."""

from mec.algorithms.nielsen_nock import approx_integer
from mec.teaching.narration import approx
from mec.teaching.narration.listing import Listing

CODE = Listing(approx_integer.__name__, "round each point to the lattice", *approx.CODE.lines)
ACTIONS = {
    name: action._replace(listing=CODE, line=action.line + 1)
    for name, action in approx.ACTIONS.items()
}
ACTIONS["start"] = ACTIONS["start"]._replace(
    line=1,
    note="Idea: round the points to a fine grid, the lattice. Then keep halving the bracket, the "
    "radius's range: {low:.{digits}g} to {high:.{digits}g}.",
    why="On the lattice every test is exact, in integers. It is so fine that the rounding stays "
    "within the allowed error.",
)
ACTIONS["done"] = ACTIONS["done"]._replace(
    note="Radius {radius:.{digits}g} holds everything. Even allowing for the rounding, it is "
    "within a factor 1 + eps of the smallest."
)
