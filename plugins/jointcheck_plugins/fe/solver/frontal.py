"""One dense step of a multifrontal Cholesky factor, in LAPACK's blocks and in storage that is used again."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from scipy.linalg import blas, lapack

from jointcheck.plugin import Array

from .ordering import Front
from .quad import Indices, unknowns


class Frontal:
    """A front's matrix, of which only the lower triangle is kept right.

    ``rows`` and ``columns`` are the nodes, by rank, of the 6 × 6 pieces that it will be given.
    """

    def __init__(self, front: Front, rows: Indices, columns: Indices, children: Sequence["Frontal"]) -> None:
        self._later = front.rest
        self.own, self.rest = slice(6 * front.own.start, 6 * front.own.stop), unknowns(front.rest)
        span, own, rest = np.concatenate([front.own, front.rest]), 6 * len(front.own), len(self.rest)
        self._places = np.searchsorted(span, rows), columns - front.own.start
        self._panel = np.zeros((len(front.own), 6, len(span), 6))
        """Its own columns, one after another."""
        self.inverse = np.zeros((own, own), order="F")
        """Of the factor of its own unknowns."""
        self.coupling = np.zeros((rest, own), order="F")
        self._remainder = np.zeros((rest, rest), order="F")
        """What it leaves to the later unknowns."""
        self._to_panel: list[tuple[Array, Array]] = []
        self._to_remainder: list[tuple[Array, Array]] = []
        for child in children:
            self._inherit(child._remainder, list(_runs(np.searchsorted(span, child._later), len(front.own))))

    def eliminate(self, pieces: Array) -> None:
        """Once its children are. Raises `LinAlgError` unless the stiffness is positive."""
        rows, columns = self._places
        self._panel.fill(0)
        self._panel[columns, :, rows, :] = pieces.swapaxes(1, 2)
        for target, source in self._to_panel:
            target += source
        self.inverse[:], self.coupling[:] = np.split(self._columns, [len(self.inverse)])
        if lapack.dpotrf(self.inverse, lower=1, overwrite_a=1)[1]:
            raise np.linalg.LinAlgError("the stiffness is not positive")
        lapack.dtrtri(self.inverse, lower=1, overwrite_c=1)
        if len(self.rest):
            blas.dtrmm(1.0, self.inverse, self.coupling, side=1, lower=1, trans_a=1, overwrite_b=1)
            blas.dsyrk(-1.0, self.coupling, 0.0, self._remainder, lower=1, overwrite_c=1)
        for target, source in self._to_remainder:
            target += source

    @property
    def _columns(self) -> Array:
        return self._panel.reshape(len(self.inverse), -1).T

    def _inherit(self, remainder: Array, runs: Sequence[tuple[slice, slice]]) -> None:
        """Pair each block of a child's remainder with the block here that it adds to."""
        own = len(self.inverse)
        for index, (from_rows, rows) in enumerate(runs):
            for from_columns, columns in runs[: index + 1]:
                source = remainder[from_rows, from_columns]
                if columns.start < own:
                    self._to_panel.append((self._columns[rows, columns], source))
                else:
                    later = tuple(slice(each.start - own, each.stop - own) for each in (rows, columns))
                    self._to_remainder.append((self._remainder[later], source))


def _runs(places: Indices, divide: int) -> Iterator[tuple[slice, slice]]:
    """Rising places of nodes, as slices of unknowns that can be copied whole: from where, and to where."""
    breaks = np.flatnonzero((np.diff(places) > 1) | (places[1:] == divide)) + 1
    for start, stop in pairwise([0, *breaks.tolist(), len(places)]):
        yield slice(6 * start, 6 * stop), slice(6 * int(places[start]), 6 * int(places[stop - 1]) + 6)
