"""What a standard stock is chosen from: pairings of a punched plate with a bolt, and each case's cost with each."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from endplate.core.arrays import Array, firsts, mixed

LIMITS = {"max_plates": "plate", "max_thicknesses": "thickness", "max_bolt_types": "bolt"}
FAMILIES = ("max_thicknesses", "max_bolt_types")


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
        at = np.flatnonzero(entries)
        kept = np.bincount(self.case[at], minlength=self.weight.size) > 0
        case = (np.cumsum(kept) - 1)[self.case[at]]
        return Options(case=case, pairing=self.pairing[at], cost=self.cost[at], weight=self.weight[kept])

    def merged(self, *, by_cost: bool = True) -> "Options":
        """Cases with the same pairings (and costs) as one, their weights summed. They are matched by a 64-bit hash."""
        bits = self.pairing.astype(np.uint64) + np.uint64(1)
        if by_cost:
            bits += np.round(self.cost * 1e6).astype(np.uint64) << np.uint64(20)
        _, first, kind = np.unique(np.add.reduceat(mixed(bits), self.starts), return_index=True, return_inverse=True)
        weight = np.zeros(self.weight.size)
        weight[first] = np.bincount(kind, self.weight)
        return replace(self, weight=weight).only(np.isin(self.case, first))

    def pooled(self, family: Array) -> "Options":
        """Each family of pairings as one pairing, at the cost of its cheapest for each case."""
        pairing = family[self.pairing]
        first = np.sort(np.unique(self.case * (family.max() + 1) + pairing, return_index=True)[1])
        return Options(case=self.case[first], pairing=pairing[first], cost=self.cost[first], weight=self.weight)

    def blocks(self, family: Array) -> tuple[Array, Array]:
        """The block of each case and of each family of pairings. Cases that share no family, even through others,
        are in different blocks."""
        link = replace(self, pairing=family[self.pairing]).incidence(family.max() + 1)
        _, block = connected_components(sparse.block_array([[None, link], [link.T, None]]), directed=False)
        return block[: self.weight.size], block[self.weight.size :]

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
    """The rows of costs[pairing, case] that no other of their family matches or beats on every case.

    In each round, the most promising of every family is set against the rest of it.
    """
    passes, count = np.isfinite(costs), costs.shape[1]
    alive = np.asarray(passes.any(axis=1))
    left = np.lexsort((costs.sum(axis=1, where=passes), -passes.sum(axis=1), family))
    samples = [np.ascontiguousarray(costs[:, :: count // size]) for size in (16, 256) if count >= 4 * size]
    left = left[alive[left]]
    while left.size:
        starts = firsts(family[left])
        best = np.delete(np.repeat(left[starts], np.diff(starts, append=left.size)), starts)
        left = np.delete(left, starts)
        beaten = np.flatnonzero(~fixed[left])
        for some in (*samples, costs):  # a spread of cases first, which clears most pairings at once
            beaten = beaten[(some[left[beaten]] >= some[best[beaten]]).all(axis=1)]
        alive[left[beaten]] = False
        left = left[alive[left]]
    return np.asarray(alive | fixed)


def set_cost(options: Options, pairings: Pairings, chosen: Array, setup: float) -> float:
    """Weighted cost of the covered cases, and the set-up of the plates that are not kept."""
    new = ~pairings.kept[np.unique(pairings.plate[chosen])]
    return float(options.weight @ np.nan_to_num(options.costs(chosen), posinf=0) + setup * new.sum())
