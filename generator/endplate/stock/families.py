"""The sets of thicknesses and bolt types that the limits allow, with quick bounds on what each could do."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

import numpy as np

from endplate.core.arrays import Array
from endplate.stock.options import FAMILIES, Options, Pairings

MOST_LISTED = 5000


@dataclass(frozen=True)
class FamilySet:
    """Some thicknesses and bolt types, by their indices."""

    pairings: Pairings
    thicknesses: tuple[int, ...]
    bolts: tuple[int, ...]
    least_cost: float
    """Of all the cases with plates not counted; infinite if some have no pairing here."""
    reached: Array
    """For each block of cases, the weight that its plates cover between them."""
    widest: Array
    """For each block, the greatest weight that one of its plates covers."""

    @property
    def allowed(self) -> Array:
        """Its pairings, as a mask."""
        return np.isin(self.pairings.thickness, self.thicknesses) & np.isin(self.pairings.bolt, self.bolts)

    @cached_property
    def _shares(self) -> Array:
        return np.asarray(self.reached / np.where(self.widest > 0, self.widest, 1))

    @property
    def least_plates(self) -> float:
        """No fewer plates cover all the cases."""
        return float(np.ceil(self._shares - 1e-9).sum()) if self.least_cost < np.inf else np.inf

    def greatest_cover(self, plates: int) -> float:
        """So many plates cover no more weight than this, since none adds more than the widest of its block."""
        whole = np.floor(self._shares)
        gains = np.concatenate([np.repeat(self.widest, whole.astype(int)), self.reached - whole * self.widest])
        return float(np.sort(gains)[::-1][:plates].sum())


def family_sets(options: Options, pairings: Pairings, limits: dict[str, int]) -> list[FamilySet]:
    """Every set that is as large as the limits allow and holds the kept plates. Empty if there are too many."""
    sizes = int(pairings.thickness.max()) + 1, int(pairings.bolt.max()) + 1
    counts = [(size, min(limits.get(key, size), size)) for key, size in zip(FAMILIES, sizes, strict=True)]
    if math.prod(math.comb(*count) for count in counts) > MOST_LISTED:
        return []
    thickness, bolt = pairings.thickness[options.pairing], pairings.bolt[options.pairing]
    costs = np.full((*sizes, options.weight.size), np.inf)
    np.minimum.at(costs, (thickness, bolt, options.case), options.cost)
    block = np.unique(options.blocks(pairings.plate)[0], return_inverse=True)[1]
    kept = set(pairings.thickness[pairings.kept[pairings.plate]].tolist())
    each_thickness, each_bolt = (list(combinations(range(size), count)) for size, count in counts)
    widest, found = _widest(options, pairings, block, each_bolt), []
    for thicknesses, bolts in product(each_thickness, each_bolt):
        if kept <= set(thicknesses):
            least = costs[np.ix_(thicknesses, bolts)].min(axis=(0, 1))
            found.append(
                FamilySet(
                    pairings=pairings,
                    thicknesses=thicknesses,
                    bolts=bolts,
                    least_cost=float(options.weight @ least),
                    reached=np.bincount(block, options.weight * np.isfinite(least)),
                    widest=widest[bolts][list(thicknesses)].max(axis=0),
                )
            )
    return found


def _widest(
    options: Options, pairings: Pairings, block: Array, bolt_sets: list[tuple[int, ...]]
) -> dict[tuple[int, ...], Array]:
    """For each set of bolts, as [thickness, block]: the greatest weight that one plate covers with them."""
    plate, bolt, found = pairings.plate[options.pairing], pairings.bolt[options.pairing], {}
    _, first, use = np.unique(options.case * pairings.kept.size + plate, return_index=True, return_inverse=True)
    weight, own = options.weight[options.case[first]], plate[first]
    plates, one = np.unique(own, return_index=True)
    place = pairings.thickness[options.pairing[first[one]]], block[options.case[first[one]]]
    for bolts in bolt_sets:
        covered = np.bincount(own, weight * (np.bincount(use, np.isin(bolt, bolts)) > 0))
        found[bolts] = np.zeros((pairings.thickness.max() + 1, block.max() + 1))
        np.maximum.at(found[bolts], place, covered[plates])
    return found
