"""Assembling the stiffness matrix, and its multifrontal Cholesky factor (Duff and Reid, 1983).

SciPy has no sparse Cholesky. Its banded one is ten times slower where several members meet, as their widths add.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jointcheck.plugin import Array

from .frontal import Frontal
from .ordering import fronts_of
from .quad import Indices, unknowns

_GROUNDING = 1e-11
"""The share of each diagonal term that is added, so that a loose part that carries nothing does no harm."""


class Blocks(NamedTuple):
    """Small square matrices, each on the six unknowns of some nodes."""

    nodes: Indices
    values: Array

    def times(self, motion: Array) -> Array:
        own = unknowns(self.nodes)
        return np.bincount(own.ravel(), (self.values @ motion[own][:, :, None]).ravel(), len(motion)).astype(
            float
        )

    def scaled(self, factor: float) -> "Blocks":
        return Blocks(self.nodes, factor * self.values)

    def pairs(self) -> tuple[Indices, Indices]:
        """The nodes of each 6 × 6 piece's rows and columns."""
        count = self.nodes.shape[1]
        return np.repeat(self.nodes, count, axis=1).ravel(), np.tile(self.nodes, count).ravel()


class Matrix:
    """The elastic stiffness, to which changes within the same pattern can be added."""

    def __init__(self, nodes: int, elastic: Sequence[Blocks]) -> None:
        rows, columns = np.hstack([blocks.pairs() for blocks in elastic])
        graph = sparse.csc_array((np.ones(len(rows)), (rows, columns)), shape=(nodes, nodes))
        self._rank, self._fronts = fronts_of(graph)
        self._keys = np.unique(self._keyed(rows, columns)[0])
        """Of the pieces on and below the diagonal, column by column."""
        self._starts = np.searchsorted(self._keys, [front.own.start * nodes for front in self._fronts])
        self._frontals: list[Frontal] = []
        for front, keys in zip(self._fronts, np.split(self._keys, self._starts[1:]), strict=True):
            children = [self._frontals[child] for child in front.children]
            self._frontals.append(Frontal(front, keys % nodes, keys // nodes, children))
        self._elastic = self._assembled(elastic)
        self._elastic[self._keys // nodes == self._keys % nodes] *= 1 + _GROUNDING * np.eye(6)
        self._last: Array | None = None

    def factorised(self, changes: Sequence[Blocks]) -> Callable[[Array], Array]:
        """What solves for the motion under nodal forces, until the next call. Raises `LinAlgError` for a mechanism.

        Fronts that nothing has changed since the last call, as in the elastic parts of a joint, are kept.
        """
        pieces, last, self._last = self._elastic + self._assembled(changes), self._last, None
        changed = np.ones(len(pieces), dtype=bool) if last is None else (pieces != last).any(axis=(1, 2))
        stale = np.logical_or.reduceat(changed, self._starts)
        for number, own in enumerate(np.split(pieces, self._starts[1:])):
            stale[number] |= stale[self._fronts[number].children].any()
            if stale[number]:
                self._frontals[number].eliminate(own)
        self._last = pieces
        return self._solved

    def _keyed(self, rows: Indices, columns: Indices) -> tuple[Indices, Indices]:
        """The keys of the pieces that are stored, and which those are."""
        rows, columns = self._rank[rows], self._rank[columns]
        lower = np.flatnonzero(rows >= columns)
        return columns[lower] * len(self._rank) + rows[lower], lower

    def _assembled(self, several: Sequence[Blocks]) -> Array:
        places: list[Indices] = [np.zeros(0, dtype=int)]
        pieces: list[Array] = [np.zeros((0, 6, 6))]
        for blocks in several:
            (keys, lower), count = self._keyed(*blocks.pairs()), blocks.nodes.shape[1]
            block, row, column = np.unravel_index(lower, (max(len(blocks.nodes), 1), count, count))
            pieces.append(blocks.values.reshape(-1, count, 6, count, 6)[block, row, :, column, :])
            places.append(np.searchsorted(self._keys, keys))
        where = np.concatenate(places)
        adding = sparse.csc_array(
            (np.ones(len(where)), where, np.arange(len(where) + 1)), shape=(len(self._keys), len(where))
        )
        return np.reshape(adding @ np.concatenate(pieces).reshape(-1, 36), (-1, 6, 6))

    def _solved(self, forces: Array) -> Array:
        places = unknowns(self._rank)
        values = np.empty_like(forces)
        values[places] = forces
        for front in self._frontals:
            values[front.own] = front.inverse @ values[front.own]
            values[front.rest] -= front.coupling @ values[front.own]
        for front in reversed(self._frontals):
            values[front.own] = front.inverse.T @ (values[front.own] - front.coupling.T @ values[front.rest])
        return values[places]
