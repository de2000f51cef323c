"""Telling many punched plates apart at once, which their texts are too slow for."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from endplate.connections.moment.mechanics.joint import MomentDetail
from endplate.core.arrays import Array, Real, mixed
from endplate.core.frame import Frame


def _bits(size: Real) -> Array:
    return np.asarray(np.rint(size * 1e6)).astype(np.uint64)


def punching_numbers(plate: Array, detail: MomentDetail) -> Array:
    """A 64-bit hash of each `plate` of the stock with its outline and holes. Configurations may share one."""
    number = plate.astype(np.uint64)
    for size in (detail.bolt.hole, detail.width, detail.length, detail.gage, detail.outer_gage):
        number = mixed(number + _bits(size))
    rows = (np.where(count > 0, mixed(_bits(np.abs(down) + 1e4 * count)), 0) for down, count in detail.hole_rows())
    return np.asarray(sum(rows, number)).view(np.int64)


@dataclass(frozen=True)
class Stocked:
    """A standard stock. `holds` is exact but slow, so layouts are first sifted by the `outlines` of its plates."""

    holds: Callable[[Frame], Array]
    outlines: Array

    def may_hold(self, detail: MomentDetail) -> Array:
        """Whether a weighted sum of the sizes in `plate_outline` is that of some stocked plate."""
        weights, top = np.array([97, 31, 7, 1, 3, 13, 19]), detail.depth + detail.extension
        first = top - detail.row_heights[0]
        last = np.where(detail.reversing, detail.length - first, top - detail.flange - detail.pfi)
        sizes = detail.plate.thickness, detail.bolt.hole, detail.width, detail.length, first, detail.gage / 2, last
        known, own = np.sort(self.outlines.reshape(-1, weights.size) @ weights), np.column_stack(sizes) @ weights
        slack = 1e-3 * weights.sum()
        return np.asarray(np.searchsorted(known, own - slack) < np.searchsorted(known, own + slack))
