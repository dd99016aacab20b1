"""Assembling the stiffness matrix, and its multifrontal Cholesky factor (Duff and Reid, 1983) in LAPACK's blocks.

SciPy has no sparse Cholesky. Its banded one is ten times slower where several members meet, as their widths add.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from jointcheck.plugin import Array

from .ordering import Front, fronts_of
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


class _Eliminated(NamedTuple):
    inverse: Array
    """Of the factor of the front's own unknowns."""
    coupling: Array
    remainder: Array
    """What it leaves to the later unknowns; the lower triangle only."""


class Matrix:
    """The elastic stiffness, to which changes within the same pattern can be added."""

    def __init__(self, nodes: int, elastic: Sequence[Blocks]) -> None:
        rows, columns = np.hstack([blocks.pairs() for blocks in elastic])
        graph = sparse.csc_array((np.ones(len(rows)), (rows, columns)), shape=(nodes, nodes))
        self._rank, self._fronts = fronts_of(graph)
        self._rests = [unknowns(front.rest) for front in self._fronts]
        spans = [np.concatenate([front.own, front.rest]) for front in self._fronts]
        self._runs = {
            child: _runs(np.searchsorted(span, self._fronts[child].rest))
            for front, span in zip(self._fronts, spans, strict=True)
            for child in front.children
        }
        self._keys = np.unique(self._keyed(rows, columns)[0])
        """Of the pieces on and below the diagonal, column by column."""
        self._starts = np.searchsorted(
            self._keys, [front.own.start * nodes for front in self._fronts] + [nodes**2]
        )
        self._places = [
            (np.searchsorted(span, keys % nodes), keys // nodes - span[0])
            for span, keys in zip(spans, np.split(self._keys, self._starts[1:-1]), strict=True)
        ]
        self._elastic = self._assembled(elastic)
        self._elastic[self._keys // nodes == self._keys % nodes] *= 1 + _GROUNDING * np.eye(6)
        self._last: tuple[Array, list[_Eliminated]] | None = None

    def factorised(self, changes: Sequence[Blocks]) -> Callable[[Array], Array]:
        """What solves for the motion under nodal forces. Raises `LinAlgError` for a mechanism.

        Fronts that nothing has changed since the last call, as in the elastic parts of a joint, are kept.
        """
        pieces = self._elastic + self._assembled(changes)
        changed = (pieces != self._last[0]).any(axis=(1, 2)) if self._last else np.ones(len(pieces), dtype=bool)
        stale = np.logical_or.reduceat(changed, self._starts[:-1])
        done: list[_Eliminated] = []
        for number, front in enumerate(self._fronts):
            stale[number] |= stale[front.children].any()
            kept = self._last[1][number] if self._last and not stale[number] else None
            done.append(kept or self._eliminated(number, front, pieces, done))
        self._last = pieces, done
        return lambda forces: self._solved(done, forces)

    def _keyed(self, rows: Indices, columns: Indices) -> tuple[Indices, Indices]:
        """The keys of the pieces that are stored, and which those are."""
        rows, columns = self._rank[rows], self._rank[columns]
        lower = np.flatnonzero(rows >= columns)
        return columns[lower] * len(self._rank) + rows[lower], lower

    def _assembled(self, several: Sequence[Blocks]) -> Array:
        total = np.zeros((len(self._keys), 36))
        for blocks in (blocks for blocks in several if len(blocks.nodes)):
            (keys, lower), count = self._keyed(*blocks.pairs()), blocks.nodes.shape[1]
            pieces = blocks.values.reshape(-1, count, 6, count, 6).swapaxes(2, 3).reshape(-1, 36)
            where = np.searchsorted(self._keys, keys), lower
            total += sparse.csr_array((np.ones(len(keys)), where), shape=(len(total), len(pieces))) @ pieces
        return total.reshape(-1, 6, 6)

    def _eliminated(self, number: int, front: Front, pieces: Array, done: Sequence[_Eliminated]) -> _Eliminated:
        count, own = len(front.own) + len(front.rest), 6 * len(front.own)
        rows, columns = self._places[number]
        transposed = np.zeros((count, 6, count, 6))  # LAPACK stores by columns
        transposed[columns, :, rows, :] = pieces[self._starts[number] : self._starts[number + 1]].swapaxes(1, 2)
        dense = transposed.reshape(6 * count, -1).T
        for child in front.children:
            runs, remainder = self._runs[child], done[child].remainder
            for index, (from_rows, to_rows) in enumerate(runs):
                for from_columns, to_columns in runs[: index + 1]:
                    dense[to_rows, to_columns] += remainder[from_rows, from_columns]
        factor, fault = lapack.dpotrf(dense[:own, :own], lower=1)
        if fault:
            raise np.linalg.LinAlgError("the stiffness is not positive")
        inverse = lapack.dtrtri(factor, lower=1, overwrite_c=1)[0]
        if not len(front.rest):
            return _Eliminated(inverse, dense[own:, :own], dense[own:, own:])
        coupling = blas.dtrmm(1.0, inverse, dense[own:, :own], side=1, lower=1, trans_a=1)
        return _Eliminated(inverse, coupling, blas.dsyrk(-1.0, coupling, 1.0, dense[own:, own:], lower=1))

    def _solved(self, done: Sequence[_Eliminated], forces: Array) -> Array:
        places = unknowns(self._rank)
        values = np.empty_like(forces)
        values[places] = forces
        owns = [values[6 * front.own.start : 6 * front.own.stop] for front in self._fronts]
        steps = list(zip(owns, self._rests, done, strict=True))
        for own, rest, front in steps:
            own[:] = front.inverse @ own
            values[rest] -= front.coupling @ own
        for own, rest, front in reversed(steps):
            own[:] = front.inverse.T @ (own - front.coupling.T @ values[rest])
        return values[places]


def _runs(places: Indices) -> list[tuple[slice, slice]]:
    """Rising places of nodes, as slices of unknowns that can be copied whole: from where, and to where."""
    breaks = [0, *(np.flatnonzero(np.diff(places) > 1) + 1).tolist(), len(places)]
    return [
        (slice(6 * start, 6 * stop), slice(6 * int(places[start]), 6 * int(places[stop - 1]) + 6))
        for start, stop in pairwise(breaks)
    ]
