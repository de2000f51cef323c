"""What a standard stock is chosen from: pairings of a punched plate with a bolt, and each case's cost with each."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from endplate.core.arrays import Array, firsts

LIMITS = {"max_plates": "plate", "max_thicknesses": "thickness", "max_bolt_types": "bolt"}


@dataclass(frozen=True)
class Options:
    """The pairings that pass for each case and their costs, by case and then by cost. Every case has at least one."""

    case: Array
    pairing: Array
    cost: Array
    weight: Array
    """For each case."""

    @cached_property
    def starts(self) -> Array:
        """Where each case's entries begin."""
        return firsts(self.case)

    def costs(self, chosen: Array) -> Array:
        """Each case's least cost among the chosen pairings; infinite where none passes."""
        return np.asarray(np.minimum.reduceat(np.where(chosen[self.pairing], self.cost, np.inf), self.starts))

    def used(self, chosen: Array) -> Array:
        """Those of the chosen pairings that are the cheapest of them for some case."""
        best = chosen[self.pairing] & (self.cost == self.costs(chosen)[self.case])
        return np.bincount(self.pairing[best], minlength=chosen.size) > 0

    def only(self, entries: Array) -> "Options":
        """These entries, with the cases that are left numbered afresh."""
        kept, case = np.unique(self.case[entries], return_inverse=True)
        return Options(case=case, pairing=self.pairing[entries], cost=self.cost[entries], weight=self.weight[kept])

    def merged(self, *, by_cost: bool = True) -> "Options":
        """Cases with the same pairings (and costs) as one, their weights summed. They are matched by a 64-bit hash."""
        mixed = self.pairing.astype(np.uint64) + np.uint64(1)
        if by_cost:
            mixed += np.round(self.cost * 1e6).astype(np.uint64) << np.uint64(20)
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 0x9E3779B97F4A7C15)):
            mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
        mixed ^= mixed >> np.uint64(29)
        _, first, kind = np.unique(np.add.reduceat(mixed, self.starts), return_index=True, return_inverse=True)
        weight = np.zeros(self.weight.size)
        weight[first] = np.bincount(kind, self.weight)
        return replace(self, weight=weight).only(np.isin(self.case, first))

    def pooled(self, family: Array) -> "Options":
        """Each family of pairings as one pairing, at the cost of its cheapest for each case."""
        pairing = family[self.pairing]
        first = np.sort(np.unique(self.case * (family.max() + 1) + pairing, return_index=True)[1])
        return Options(case=self.case[first], pairing=pairing[first], cost=self.cost[first], weight=self.weight)

    def incidence(self, pairings: int) -> Any:
        """A sparse matrix of cases by pairings, with a one where the pairing passes."""
        return sparse.csr_array(
            (np.ones(self.pairing.size), (self.case, self.pairing)), shape=(self.weight.size, pairings)
        )


@dataclass(frozen=True)
class Pairings:
    """For each pairing, the index of its plate, thickness and bolt type."""

    plate: Array
    thickness: Array
    bolt: Array
    kept: Array
    """For each plate, whether it is stocked already: it is in the set, and costs nothing to set up."""


def undominated(costs: Array, family: Array, fixed: Array) -> Array:
    """The columns of costs[case, pairing] that no other of their family matches or beats on every case."""
    alive = np.asarray(np.isfinite(costs).any(axis=0))
    rank = np.lexsort((np.where(np.isfinite(costs), costs, 0).sum(axis=0), np.isinf(costs).sum(axis=0)))
    for best in rank.tolist():
        if not alive[best]:
            continue
        beaten = np.flatnonzero(alive & ~fixed & (family == family[best]))
        stride = max(costs.shape[0] // 32, 1)
        for offset in range(stride):  # a spread of cases first, which clears most pairings at once
            beaten = beaten[(costs[offset::stride][:, beaten] >= costs[offset::stride, best, None]).all(axis=0)]
            if not np.any(beaten != best):
                break
        alive[beaten[beaten != best]] = False
    return np.asarray(alive | fixed)


def set_cost(options: Options, pairings: Pairings, chosen: Array, setup: float) -> float:
    """Weighted cost of the covered cases, and the set-up of the plates that are not kept."""
    new = ~pairings.kept[np.unique(pairings.plate[chosen])]
    return float(options.weight @ np.nan_to_num(options.costs(chosen), posinf=0) + setup * new.sum())
