"""The pool of disks and curves, and of any points that come with them."""

import math
from typing import Any

import numpy as np

from mec.algorithms.pivoting.points import WORTH_A_SAMPLE
from mec.algorithms.pivoting.search import Shapes
from mec.algorithms.pivoting.tangency import Tangencies
from mec.geometry.basis import Basis, Contact
from mec.geometry.exact.sweep import OUTSIDE_INNER_DISK
from mec.geometry.exact.tangent_circle import Disk, reach
from mec.geometry.reaches import Block, taken
from mec.geometry.scene import Scene
from mec.stepping.step import Step, step_of
from mec.stepping.work import Result, Work, relayed


def pool_of(scene: Scene, seed: int) -> Work["ShapePool"]:
    shapes = Shapes(scene)
    yield from _paced(shapes.prepare(), "prepare", None)
    return ShapePool(shapes, (yield from _paced(shapes.blocks(), "prepare", None)), seed)


class ShapePool:
    """Chooses from the disks and pieces in `blocks`."""

    def __init__(self, shapes: Shapes, blocks: list[Block], seed: int = 0) -> None:
        self._shapes, self._tangencies, self._seed = shapes, Tangencies(shapes), seed
        self._all = self._pool = blocks
        self._inner: Disk | None = None
        self.is_complete = _count(blocks) < WORTH_A_SAMPLE

    def start(self) -> Work[Basis]:
        first = self._all[0].shapes.item(0)
        basis = self._shapes.first_basis(first)
        yield _step("start", basis, point=first)
        if not self.is_complete:
            # About 4 sqrt(n) columns. An odd stride seldom falls in with a pattern.
            stride = math.isqrt(_count(self._all)) // 4 | 1
            parts = [
                taken(block, slice(self._seed % min(stride, len(block.shapes)), None, stride))
                for block in self._all
            ]
            sample = yield from _paced(self._shapes.gathered(parts), "sample", basis)
            self._pool = self._sample = sample
            yield _step("sample", basis)
        return basis

    def farthest_outside(self, basis: Basis) -> Work[Contact | None]:
        return _paced(self._shapes.farthest(self._pool, basis.center, basis.limit), "search", basis)

    def swap(self, basis: Basis, p: Contact) -> Work[Basis]:
        return _paced(self._tangencies.swap(basis, p), "slide", basis)

    def sweep(self, basis: Basis) -> Work[None]:
        shapes, center, kept = self._shapes, basis.center, self._pool if self._inner else []
        reaches = np.sort(np.concatenate([block.reaches(center) for block in self._sample]))
        radius = reaches.item(-OUTSIDE_INNER_DISK)
        if radius >= basis.radius - basis.error_bound:  # keeping all that tie would gain nothing
            radius = basis.limit
        self._inner = (*center, radius)
        near = yield from _paced(shapes.beyond(self._all, center, radius), "sweep", basis)
        yield _step("sweep", basis, tests=_count(self._all))
        self._pool = yield from _paced(shapes.gathered(kept + near), "sweep", basis)

    def rest_lies_within(self, basis: Basis) -> bool:
        return self._inner is not None and reach(basis.center, self._inner) <= basis.limit

    def step(
        self, name: str, basis: Basis, p: Contact | None = None, old: Basis | None = None
    ) -> Step:
        """Also tells `at`, the farthest place of p, and whether a swap's contacts `slid`."""
        if p is None:
            return _step(name, basis, tests=_count(self._pool) if name == "settled" else 0)
        self._shapes.rest()
        if old is None:
            return _step(name, basis, point=p.shape, at=basis.place_of(p), tests=_count(self._pool))
        dropped = tuple([shape for shape in old.shapes if shape not in basis.shapes])
        slid = not {c.disk for c in basis.contacts} <= {c.disk for c in (*old.contacts, p)}
        return _step(name, basis, point=p.shape, dropped=dropped, slid=slid)


def _count(blocks: list[Block]) -> int:
    return sum(len(block.shapes) for block in blocks)


def _step(name: str, basis: Basis | None, /, **facts: Any) -> Step:
    return step_of(name, basis, {"basis": basis.shapes if basis else (), **facts})


def _paced(work: Work[Result], name: str, basis: Basis | None) -> Work[Result]:
    return relayed(work, lambda _: _step(name, basis))
